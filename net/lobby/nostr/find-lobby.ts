import { LobbyError } from "../../session/lobby-error.ts";
import type { NostrContext } from "./context.ts";
import type { LobbyWatch } from "./listing/lobby-watch.ts";
import type { ListingRecord } from "./listing/record.ts";
import { callByCode, callRoll } from "./listing/roll-call.ts";

/** Beyond the time on the wire: for a host to answer a call, or an heir to take over. */
const PATIENCE = 1500;

/** Resolves with a live listing as soon as any relay has one. Rejects when it is clear that there is none. */
export function findLobby(
  context: NostrContext,
  watch: LobbyWatch,
  signal: AbortSignal,
): Promise<ListingRecord> {
  const { clock, pool } = context;
  const joinable = (): ListingRecord | undefined => {
    const { best, code } = watch;
    return best?.presence === "live" && (code || best.shown) ? best : undefined;
  };
  const stops: (() => void)[] = [];
  let isSettled = false;

  const finding = new Promise<ListingRecord>((resolve, reject) => {
    const check = (): void => {
      const record = joinable();
      if (record) resolve(record);
    };
    const giveUp = (): void =>
      reject(new LobbyError(watch.best?.presence === "away" ? "no-host" : "unknown-lobby"));

    async function search(): Promise<void> {
      await watch.refresh();
      if (isSettled) return;
      if (watch.best?.presence === "closed") return giveUp();
      // Relays may have lost the listing, or buried it under junk. A new copy reaches subscribers either way.
      if (!watch.best)
        await (watch.code ? callByCode(context, watch.topic, watch.code) : callRoll(context, watch.topic));
      if (!isSettled) stops.push(clock.after(PATIENCE + 3 * pool.roundTripTime, giveUp));
    }

    stops.push(watch.listeners.add("record", check));
    signal.addEventListener("abort", () => reject(signal.reason));
    if (joinable()) check();
    else search().catch(reject);
  });
  return finding.finally(() => {
    isSettled = true;
    for (const stop of stops) stop();
  });
}
