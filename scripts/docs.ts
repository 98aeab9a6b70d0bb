// Builds the manual into dist/manual, and with --serve serves it on PORT.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { parseInteger } from "../cli/number-flags.ts";
import { buildSite } from "./site/build-site.ts";

const FOLDER = "dist/manual";

async function serve(): Promise<void> {
  const port = parseInteger("PORT", process.env.PORT || "4173", 0, 65535);
  console.log("Building the manual, which takes about a minute…");
  await buildSite(FOLDER);
  const server = createServer(sirv(FOLDER)).listen(port, "127.0.0.1");
  await once(server, "listening");
  console.log(`The manual is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
}

try {
  await (process.argv.includes("--serve") ? serve() : buildSite(FOLDER, process.env.DOCS_BASE));
} catch (error) {
  const { message, code } = error as NodeJS.ErrnoException;
  console.error(code === "EADDRINUSE" ? `${message}. Choose another: PORT=8080 npm run docs` : message);
  process.exit(1);
}
