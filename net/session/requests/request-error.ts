const messages = {
  refused: "was refused",
  unhandled: "has no handler on the machine that it went to",
  invalid: "does not fit the schema of the machine that it went to",
  timeout: "was not answered in time",
  "host-changed": "was not answered before the host changed",
  left: "went to a player who is not in the lobby",
  closed: "was not answered before the session closed",
};

/**
 * Why a request failed. After `"refused"`, `"unhandled"` and `"invalid"` the other machine has answered.
 * After the others it is unknown whether the handler ran, but it never runs twice.
 */
export type RequestErrorReason =
  "refused" | "unhandled" | "invalid" | "timeout" | "host-changed" | "left" | "closed";

/** What `session.request` rejects with. */
export class RequestError extends Error {
  /** Always `"RequestError"`. */
  override readonly name = "RequestError";
  /** Why the request failed. */
  readonly reason: RequestErrorReason;
  /** The message of the error that the handler threw. */
  readonly detail: string | undefined;

  constructor(request: string, reason: RequestErrorReason, detail?: string) {
    super(`The request "${request}" ${messages[reason]}${detail ? `: ${detail}` : ""}`);
    this.reason = reason;
    this.detail = detail || undefined;
  }
}
