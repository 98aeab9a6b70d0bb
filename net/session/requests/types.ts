/** What requests are when a game declares no types for them. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type UntypedRequests = Record<string, (payload: any) => any>;

/** The payload of a request, which is declared as `(payload) => answer` or as its payload alone. */
export type RequestPayload<Request> = Request extends (payload: infer Payload) => unknown ? Payload : Request;

/** The answer to a request. It is untyped where only the payload was declared, as by a schema. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type RequestAnswer<Request> = Request extends (payload: never) => infer Answer ? Awaited<Answer> : any;

/** Options of `session.request`. */
export interface RequestOptions {
  /** The id of the player whose machine answers. The host by default. */
  to?: number;
  /** The id of the player on this machine who asks. `me` by default. */
  as?: number;
  /** Milliseconds to wait for the answer: 10,000 by default, or `Infinity`. */
  timeout?: number;
  /** Stops waiting, and aborts the handler's own signal. The request rejects with this signal's reason. */
  signal?: AbortSignal;
}

/** What a request's handler is told besides the payload and the sender. */
export interface RequestContext {
  /** The id of the player on this machine who was asked. */
  readonly to: number;
  /** Aborts once nobody waits for the answer any more. */
  readonly signal: AbortSignal;
}

/** Questions and answers between machines. `Requests` maps each name to `(payload) => answer`. */
export interface Requesting<Requests, Sender> {
  /**
   * Asks the host, or the player `to`, and resolves with what their handler returns. Rejects with a
   * `RequestError` otherwise.
   *
   * @example
   * const { sold } = await session.request("buy", "turbo");
   */
  request<Name extends keyof Requests & string>(
    name: Name,
    payload: RequestPayload<Requests[Name]>,
    options?: RequestOptions,
  ): Promise<RequestAnswer<Requests[Name]>>;
  /**
   * Answers the requests called `name`, until the returned function is called. To refuse one, throw: the
   * asker gets the error's message. The newest handler of a name answers. Add it on every machine that may
   * become the host.
   */
  handle<Name extends keyof Requests & string>(
    name: Name,
    handler: (
      payload: RequestPayload<Requests[Name]>,
      from: Sender,
      context: RequestContext,
    ) => RequestAnswer<Requests[Name]> | Promise<RequestAnswer<Requests[Name]>>,
  ): () => void;
}
