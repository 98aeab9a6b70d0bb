import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { launch } from "puppeteer-core";
import { vi } from "vitest";
import { findProgram } from "../../scripts/system-packages.ts";

/** A page of 1280×720 or more, in a browser that Playwright cannot drive. */
export interface Tab {
  goto(url: string): Promise<unknown>;
  evaluate(expression: string): Promise<ReturnType<typeof JSON.parse>>;
  /** Keys are named by their `key`, but for "Space". */
  keys(...steps: ["down" | "up", string][]): Promise<unknown>;
  click(x: number, y: number): Promise<unknown>;
  close(): Promise<unknown>;
}

export async function openFirefox(): Promise<Tab> {
  const browser = await launch({ browser: "firefox", executablePath: findProgram("firefox-esr", "firefox") });
  const page = await browser.newPage();
  await page.setViewport({ width: 1280, height: 720 });
  return {
    goto: (url) => page.goto(url),
    evaluate: (expression) => page.evaluate(expression),
    async keys(...steps) {
      for (const [way, key] of steps) await page.keyboard[way]((key === "Space" ? " " : key) as never);
    },
    click: (x, y) => page.mouse.click(x, y),
    close: () => browser.close(),
  };
}

const webDriverKeys = {
  Tab: "\uE004",
  Enter: "\uE006",
  Escape: "\uE00C",
  Space: " ",
  End: "\uE010",
  ArrowLeft: "\uE012",
  ArrowUp: "\uE013",
  ArrowRight: "\uE014",
  ArrowDown: "\uE015",
};

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await new Promise((closed) => server.close(closed));
  return port;
}

/** WebKitGTK, through its WebDriver. It has no headless mode, so it gets a display of its own. */
export async function openWebKit(): Promise<Tab> {
  const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x900x24"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const display = String(await once(screen.stdout, "data")).trim();
  const port = await freePort();
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], {
    stdio: "ignore",
    detached: true,
    env: { ...process.env, DISPLAY: `:${display}`, WEBKIT_DISABLE_COMPOSITING_MODE: "1" },
  });
  function stop() {
    // The whole group, since the browser is the driver's child.
    process.kill(-driver.pid!);
    screen.kill();
  }

  async function call(path: string, body?: object) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method: body ? "POST" : "GET",
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }

  try {
    await vi.waitFor(() => call("/status"), 60_000);
    const session = `/session/${(await call("/session", { capabilities: {} })).sessionId}`;
    await call(`${session}/window/rect`, { width: 1280, height: 800 });
    const act = (type: string, actions: object[]) =>
      call(`${session}/actions`, { actions: [{ type, id: type, actions }] });
    return {
      goto: (url) => call(`${session}/url`, { url }),
      evaluate: (expression) => call(`${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
      keys: (...steps) =>
        act(
          "key",
          steps.map(([way, key]) => ({
            type: way === "down" ? "keyDown" : "keyUp",
            value: webDriverKeys[key] ?? key,
          })),
        ),
      click: (x, y) =>
        act("pointer", [
          { type: "pointerMove", x, y },
          { type: "pointerDown", button: 0 },
          { type: "pointerUp", button: 0 },
        ]),
      close: async () => stop(),
    };
  } catch (error) {
    stop();
    throw error;
  }
}
