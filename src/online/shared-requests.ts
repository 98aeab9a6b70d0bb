/** One request at a time for each id. An abandoned request answers `undefined`, so it restores nothing. */
export class SharedRequests<T> {
  readonly #pending = new Map<string, Promise<{ value: T } | undefined>>();

  share(id: string, start: () => Promise<T>): Promise<{ value: T } | undefined> {
    const pending = this.#pending.get(id);
    if (pending) return pending;
    const isCurrent = (): boolean => this.#pending.get(id) === request;
    const request: Promise<{ value: T } | undefined> = Promise.resolve(start())
      .then((value) => (isCurrent() ? { value } : undefined))
      .finally(() => isCurrent() && this.abandon(id));
    this.#pending.set(id, request);
    return request;
  }

  abandon(id: string): void {
    this.#pending.delete(id);
  }
}
