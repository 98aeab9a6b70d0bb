import { onCleanup } from "solid-js";
import type { Directory } from "../../net/lobby/index.ts";
import { createCell } from "../reactive/cell.ts";

/** `idle` until something needs the directory. While `reconnecting`, it is retried by itself. */
export type OnlineStatus = "idle" | "connecting" | "online" | "reconnecting" | "unreachable";

/** A directory that is opened when first needed. */
export interface DirectoryConnection {
  /** How the connection to the directory stands. */
  status(): OnlineStatus;
  /** The directory, once it is open. */
  directory(): Directory | undefined;
  /** Connects if need be, or tries again at once. Hosting, joining and lists call it themselves. */
  connect(): Promise<Directory>;
}

/** The directory is closed when the calling component goes. While `isInUse`, it is never swapped for a new one. */
export function createDirectoryConnection(
  open: () => Promise<Directory>,
  isInUse: () => boolean,
): DirectoryConnection {
  // Cells, since `connect` may be called again before a flush.
  const [status, setStatus] = createCell<OnlineStatus>("idle");
  const [directory, setDirectory] = createCell<Directory | undefined>(undefined);
  let connecting: Promise<Directory> | undefined;
  let isDisposed = false;

  function disconnect(): void {
    const old = directory();
    setDirectory(undefined);
    void old?.close();
  }

  async function reconnect(): Promise<Directory> {
    disconnect();
    setStatus("connecting");
    try {
      const fresh = await open();
      setDirectory(fresh);
      if (isDisposed)
        throw new DOMException("The component that called createOnline() is gone", "AbortError");
      setStatus("online");
      fresh.watchStatus(
        (next) => directory() === fresh && setStatus(next === "closed" ? "unreachable" : next),
      );
      return fresh;
    } catch (error) {
      disconnect();
      setStatus("unreachable");
      throw error;
    }
  }

  onCleanup(() => {
    isDisposed = true;
    disconnect();
  });

  return {
    status,
    directory,
    connect() {
      const known = directory();
      if (known && (known.status === "online" || isInUse())) return Promise.resolve(known);
      return (connecting ??= reconnect().finally(() => (connecting = undefined)));
    },
  };
}
