import { fileURLToPath } from "node:url";
import { createServer } from "vite";
import { parseInteger } from "../cli/number-flags.ts";
import { onShutdown } from "../cli/shutdown.ts";

const HOST = "127.0.0.1";

async function start(): Promise<void> {
  const server = await createServer({
    root: fileURLToPath(new URL("..", import.meta.url)),
    // Vite warns about a dynamic import inside Solid, which is no concern of a newcomer's.
    logLevel: "error",
    server: {
      host: HOST,
      port: parseInteger("PORT", process.env.PORT || "5173", 0, 65535),
      strictPort: true,
    },
  });
  await server.listen();
  onShutdown(() => server.close());
  console.log(`Paddock Karts and its lobby server are at ${server.resolvedUrls?.local[0]}`);
  console.log("Open it in two windows to race online. Ctrl+C stops it.");
}

try {
  await start();
} catch (error) {
  const { message } = error as Error;
  const isBusy = /already in use/.test(message);
  console.error(isBusy ? `${message}. Stop what uses it, or choose another: PORT=8080 npm start` : message);
  process.exit(1);
}
