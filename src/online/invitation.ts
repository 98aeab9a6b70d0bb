import { onSettled } from "solid-js";
import { inviteCode } from "../../net/lobby/index.ts";
import { createCell } from "../reactive/cell.ts";

const MAX_TYPED_CODE = 12;

/** The lobby code in the page's address. Taking it clears the address, so that a reload does not ask again. */
export function createInvitation(): readonly [
  code: () => string | undefined,
  take: () => string | undefined,
] {
  // A cell, so that the code cannot be taken twice before a flush.
  const [code, setCode] = createCell(inviteCode());
  onSettled(() => {
    const follow = (): void => setCode(inviteCode());
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  });
  function take(): string | undefined {
    const taken = code();
    try {
      if (taken) history.replaceState(history.state, "", location.pathname + location.search);
    } catch {
      // A sandboxed iframe may not change its address.
    }
    setCode(undefined);
    return taken;
  }
  return [code, take];
}

/** What to keep of text typed or pasted as a lobby code. */
export const typedCode = (text: string): string =>
  (inviteCode(text) ?? text)
    .replace(/[^a-z0-9]/gi, "")
    .toUpperCase()
    .slice(0, MAX_TYPED_CODE);
