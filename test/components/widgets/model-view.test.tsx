import { createSignal, flush } from "solid-js";
import { ModelView, Row, Screen, type ModelViewProps } from "solid-paddock";
import { expect, test, vi } from "vitest";
import { userEvent } from "vitest/browser";
import { kartFile, kartModel } from "../../../stories/widgets/kart-model.ts";
import { complaints, showMenu, widget } from "../../support/menu.tsx";

const [RED, GREEN, BLUE] = ["#ff0000", "#00ff00", "#0000ff"];
const canvasOf = (id: string) => document.querySelector<HTMLCanvasElement>(`[data-id="${id}"] canvas`)!;
const pictureOf = (id = "kart") => canvasOf(id).toDataURL();
const frame = window.requestAnimationFrame.bind(window);

function pixelsOf(id: string) {
  const { width, height } = canvasOf(id);
  const copy = new OffscreenCanvas(width, height).getContext("2d")!;
  copy.drawImage(canvasOf(id), 0, 0);
  return copy.getImageData(0, 0, width, height);
}

/** Which of red, green and blue is the paint of the kart that is drawn. */
function paintOf(id = "kart") {
  const { data } = pixelsOf(id);
  const counts = [0, 0, 0];
  for (let at = 0; at < data.length; at += 4) {
    const [top, second] = [0, 1, 2].sort((a, b) => data[at + b]! - data[at + a]!) as [number, number];
    if (data[at + top]! > data[at + second]! + 80) counts[top]!++;
  }
  return [RED, GREEN, BLUE].filter((_, channel) => counts[channel]! > 100).join();
}

/** How many frames the page asks for while the browser draws five. */
async function framesAskedFor() {
  flush();
  for (let settling = 0; settling < 3; settling++) await new Promise(frame);
  const asked = vi.spyOn(window, "requestAnimationFrame").mockClear();
  for (let watching = 0; watching < 5; watching++) await new Promise(frame);
  return asked.mock.calls.length;
}

function watchContexts() {
  const spy = vi.spyOn(HTMLCanvasElement.prototype, "getContext");
  return () =>
    [...new Set(spy.mock.results.map(({ value }) => value))].filter(
      (made) => made instanceof WebGL2RenderingContext,
    );
}

function showKart(first: ModelViewProps = {}) {
  const [props, setProps] = createSignal<ModelViewProps>({ src: kartModel(RED), ...first });
  const view = showMenu(() => (
    <Screen>
      <ModelView id="kart" label="Kart" width="20%" height={160} {...props()} />
    </Screen>
  ));
  return { ...view, change: (next: ModelViewProps) => setProps({ ...props(), ...next }) };
}

test("a model is drawn and turns, with no frames while it is covered, hidden or still", async () => {
  const onLoad = vi.fn();
  const { stack, change, getByRole } = showKart({ onLoad });
  await expect.poll(paintOf, { timeout: 40_000 }).toBe(RED);
  expect(getByRole("img", { name: "Kart" })).toHaveAttribute("data-state", "ready");
  const first = pictureOf();
  await expect.poll(pictureOf).not.toBe(first);

  const closing = new AbortController();
  const pauses: [() => unknown, () => unknown][] = [
    [() => stack.push(() => <Screen />), () => stack.pop()],
    [() => stack.alert("Hello", { signal: closing.signal }), () => closing.abort()],
    [() => change({ hidden: true }), () => change({ hidden: false })],
    [() => change({ style: { translate: "0 2000px" } }), () => change({ style: {} })],
    [() => change({ speed: 0 }), () => change({ speed: 90 })],
  ];
  for (const [pause, resume] of pauses) {
    pause();
    await expect.poll(framesAskedFor).toBe(0);
    resume();
    await expect.poll(framesAskedFor).toBeGreaterThan(0);
  }
  expect(onLoad).toHaveBeenCalledOnce();
});

test("a still model is whole at every angle, and a drag turns it", async () => {
  const { change } = showKart({ speed: 0, width: 120, height: "40%" });
  await expect.poll(paintOf).toBe(RED);
  const pictures = new Set<string>();
  for (let angle = 0; angle < 360; angle += 45) {
    change({ angle });
    flush();
    const { data, width, height } = pixelsOf("kart");
    const sides = Array.from(
      { length: height },
      (_, y) => data[y * width * 4 + 3]! + data[(y + 1) * width * 4 - 1]!,
    );
    expect(Math.max(...sides)).toBe(0);
    pictures.add(pictureOf());
  }
  expect(pictures.size).toBe(8);
  await userEvent.dragAndDrop(canvasOf("kart"), canvasOf("kart"), { targetPosition: { x: 93, y: 100 } });
  expect(pictures).not.toContain(pictureOf());
});

test("twenty views share one context, which comes back after a loss and is given up at the end", async () => {
  const contexts = watchContexts();
  const colors = Array.from({ length: 20 }, (_, at) => [RED, GREEN, BLUE][at % 3]!);
  const { unmount } = showMenu(() => (
    <Row style={{ "flex-wrap": "wrap" }}>
      {colors.map((color, at) => (
        <ModelView id={`kart${at}`} src={kartModel(color)} speed={0} width={120 + at * 3} height={100 + at} />
      ))}
    </Row>
  ));
  const paints = () => colors.map((_, at) => paintOf(`kart${at}`));
  await expect.poll(paints, { timeout: 40_000 }).toEqual(colors);
  expect(contexts()).toHaveLength(1);

  const context = contexts()[0]!;
  const loss = context.getExtension("WEBGL_lose_context")!;
  const lost = new Promise((resolve) => context.canvas.addEventListener("webglcontextlost", resolve));
  loss.loseContext();
  await lost;
  canvasOf("kart0").getContext("2d")!.reset();
  setTimeout(() => loss.restoreContext());
  await expect.poll(paints, { timeout: 40_000 }).toEqual(colors);

  unmount();
  expect(context.isContextLost()).toBe(true);
});

test("the last model asked for wins, and those before it leave no buffers", async () => {
  const made = vi.spyOn(WebGL2RenderingContext.prototype, "createBuffer");
  const freed = vi.spyOn(WebGL2RenderingContext.prototype, "deleteBuffer");
  const liveBuffers = () => made.mock.calls.length - freed.mock.calls.length;
  const { change } = showKart({ speed: 0 });
  await expect.poll(paintOf).toBe(RED);
  const withOne = liveBuffers();
  change({ src: kartModel(GREEN) });
  flush();
  change({ src: URL.createObjectURL(new Blob([kartFile(BLUE)])) });
  await expect.poll(paintOf).toBe(BLUE);
  expect([withOne > 0, liveBuffers()]).toEqual([true, withOne]);
});

test("a metal model has a sky to reflect, and is not black", async () => {
  showKart({ src: URL.createObjectURL(new Blob([kartFile("#ffffff", 1)])), speed: 0 });
  const brightShare = () => {
    const { data } = pixelsOf("kart");
    const drawn = data.filter((_, at) => at % 4 === 0 && data[at + 3] === 255);
    return drawn.filter((red) => red > 120).length / drawn.length;
  };
  await expect.poll(brightShare, { timeout: 50_000 }).toBeGreaterThan(0.4);
});

test.each([
  ["a cut-off file", kartFile(RED).slice(0, 300), "the model cannot be read"],
  ["a web page", "<!doctype html>", "this is a web page, so the address may be wrong"],
  ["a picture", "GIF89a", "this is no .glb or .gltf model"],
  ["an empty scene", '{"asset":{"version":"2.0"}}', "the model has nothing to draw"],
])("%s is reported with its address", async (_, content, reason) => {
  const src = URL.createObjectURL(new Blob([content]));
  const { findByRole } = showKart({ src });
  expect(await findByRole("alert", {}, { timeout: 20_000 })).toHaveTextContent(`${src}: ${reason}`);
  expect(String(complaints.splice(0))).toContain(reason);
});

test("without WebGL, onError hears why and the children stand in", async () => {
  vi.spyOn(HTMLCanvasElement.prototype, "getContext").mockReturnValue(null);
  const onError = vi.fn();
  showKart({ onError, children: "A red kart" });
  await expect.poll(() => String(onError.mock.calls)).toContain("needs WebGL 2");
  expect(widget("kart").textContent).toBe("A red kart");
});
