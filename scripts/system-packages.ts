import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

// Daemons and `ip` live in folders that an ordinary user's PATH may lack.
const searchPath = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin", "/sbin"];

export function findProgram(...names: string[]): string | undefined {
  return names.flatMap((name) => searchPath.map((folder) => join(folder, name))).find(existsSync);
}

export function findChromium(): string | undefined {
  const chosen = process.env.CHROME_BIN;
  if (chosen) return existsSync(chosen) ? chosen : findProgram(chosen);
  return findProgram("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome");
}

const compiles = (source: string): boolean =>
  spawnSync("cc", ["-fsyntax-only", "-xc", "-"], { input: source }).status === 0;

const hasFontFor = (language: string): boolean =>
  Boolean(spawnSync("fc-list", [`:lang=${language}`], { encoding: "utf8" }).stdout);

/** What tests and benchmarks need from the system, and the Debian packages that hold it. */
const requirements = {
  chromium: { debian: ["chromium"], isPresent: () => findChromium() !== undefined },
  firefox: { debian: ["firefox-esr"], isPresent: () => findProgram("firefox-esr", "firefox") !== undefined },
  webkit: {
    debian: ["webkit2gtk-driver", "xvfb"],
    isPresent: () => ["WebKitWebDriver", "Xvfb"].every((name) => findProgram(name)),
  },
  libenet: {
    debian: ["libenet-dev", "gcc", "libc6-dev"],
    isPresent: () => compiles("#include <enet/enet.h>"),
  },
  redis: { debian: ["redis-server"], isPresent: () => findProgram("redis-server") !== undefined },
  coturn: { debian: ["coturn"], isPresent: () => findProgram("turnserver") !== undefined },
  iproute2: { debian: ["iproute2"], isPresent: () => findProgram("ip") !== undefined },
  nftables: { debian: ["nftables"], isPresent: () => findProgram("nft") !== undefined },
  fonts: {
    debian: [
      "fontconfig",
      "fonts-dejavu-core",
      "fonts-noto-core",
      "fonts-noto-cjk",
      "fonts-noto-color-emoji",
    ],
    isPresent: () => ["ar", "ja", "und-zsye"].every(hasFontFor),
  },
};

export type Requirement = keyof typeof requirements;

export const isPresent = (name: Requirement): boolean => requirements[name].isPresent();

const packagesFor = (names: Requirement[]): string[] => names.flatMap((name) => requirements[name].debian);

export const installLine = (names: Requirement[]): string =>
  `sudo apt-get install ${packagesFor(names).join(" ")}`;

const missing = (): Requirement[] =>
  (Object.keys(requirements) as Requirement[]).filter((name) => !isPresent(name));

/** Installs what is missing when run as root on Debian, and returns what is still missing. */
export function installSystemPackages(): Requirement[] {
  const wanted = missing();
  if (wanted.length === 0 || process.getuid?.() !== 0 || !existsSync("/etc/debian_version")) return wanted;
  const apt = (...args: string[]): unknown =>
    spawnSync("apt-get", ["-qq", ...args], {
      stdio: "inherit",
      env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
    });
  apt("update");
  apt("install", "-y", "--no-install-recommends", ...packagesFor(wanted));
  return missing();
}
