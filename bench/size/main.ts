// npm run bench -- size [--modules]
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { report, type Row } from "../report.ts";
import { weigh, type Weight } from "./weigh.ts";

const kB = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;
const lazyBytes = ({ lazy }: Weight): number => lazy.reduce((sum, { bytes }) => sum + bytes, 0);
const whole = (weight: Weight): number => weight.first + lazyBytes(weight);

const atMost = (measure: string, bytes: number, limit: number): Row => ({
  measure,
  ours: kB(bytes),
  result: `${(bytes / limit).toFixed(2)}× the limit`,
  target: `at most ${kB(limit)}`,
  met: bytes <= limit,
});

const smaller = (measure: string, bytes: number, peer: number): Row => ({
  measure,
  ours: kB(bytes),
  peer: kB(peer),
  result: `${(bytes / peer).toFixed(2)}×`,
  target: "smaller",
  met: bytes < peer,
});

function printModules({ modules }: Weight): void {
  for (const [id, length] of [...modules].toSorted((a, b) => b[1] - a[1])) {
    if (length > 0) console.log(`${String(length).padStart(12)} ${id}`);
  }
}

// An app with the built package in its node_modules. Lying here, it finds every other package above it.
mkdirSync("bench/size/.cache", { recursive: true });
const app = mkdtempSync(resolve("bench/size/.cache/app-"));

async function weighPage(name: string): Promise<Weight> {
  const weight = await weigh(app, join(app, name));
  const names = weight.lazy.map((file) => file.name);
  const later = `, ${kB(lazyBytes(weight))} on demand (${names.length > 4 ? `${names.length} files` : names.join(", ")})`;
  console.log(`${name}: ${kB(weight.first)} at once${names.length > 0 ? later : ""}`);
  if (process.argv.includes("--modules")) printModules(weight);
  return weight;
}

try {
  const installed = join(app, "node_modules/solid-paddock");
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build-package.ts", join(installed, "dist")], {
    stdio: "inherit",
  });
  cpSync("package.json", join(installed, "package.json"));
  // PeerJS brings other versions of some of our dependencies.
  symlinkSync(resolve("node_modules"), join(installed, "node_modules"), "junction");
  cpSync("bench/size/pages", app, { recursive: true });

  await weighPage("solid.tsx");
  const menu = await weighPage("menu.tsx");
  const kobalte = await weighPage("kobalte.tsx");
  const pixi = await weighPage("pixi.ts");
  const host = await weighPage("host.ts");
  const client = await weighPage("lobby-client.ts");
  const peerjs = await weighPage("peerjs.ts");
  report(
    atMost("Menu page with Solid and CSS", menu.first, 42_000),
    smaller("Menu page, and Kobalte's", menu.first, kobalte.first),
    smaller("Menu page, and @pixi/ui's", menu.first, pixi.first),
    atMost("Host", whole(host), 13_000),
    smaller("Lobby client with webrtc-adapter, and PeerJS", whole(client), whole(peerjs)),
  );
} finally {
  rmSync(app, { recursive: true });
}
