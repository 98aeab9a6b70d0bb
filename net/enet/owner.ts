import type { Connection } from "./connection.ts";
import type { DatagramWriter } from "./datagram-writer.ts";
import type { Emit } from "./events.ts";
import type { Settings } from "./options.ts";

/** What a connection needs from its host. */
export interface Owner {
  readonly settings: Settings;
  readonly writer: DatagramWriter;
  /** When everything sent so far is paid for out of the host's outgoing bandwidth. */
  paidAt: number;
  emit: Emit;
  flush(): void;
  wake(connection: Connection): void;
  /** Runs `task` in `service`, where listeners may be called. */
  later(task: () => void): void;
  /** Frees the connection's id. */
  delete(connection: Connection): void;
  /** Adds the connection's peer to the host's connected ones, or takes it out. */
  list(connection: Connection, isConnected: boolean): void;
}
