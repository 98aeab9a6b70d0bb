import { createSignal } from "solid-js";
import type { LoginRequest, Session } from "../../net/session/index.ts";

/** The pre-login requests that still wait for an answer. */
export function createLoginRequests(session: Session): () => readonly LoginRequest[] {
  const [requests, setRequests] = createSignal<readonly LoginRequest[]>([], { ownedWrite: true });
  session.watch("login", (request) => {
    if (request.signal.aborted) return;
    const remove = (): void => void setRequests((all) => all.filter((other) => other !== listed));
    const listed: LoginRequest = {
      ...request,
      accept: (...verdict) => (remove(), request.accept(...verdict)),
      reject: (reason) => (remove(), request.reject(reason)),
    };
    request.signal.addEventListener("abort", remove);
    setRequests((all) => [...all, listed]);
  });
  return requests;
}
