// jsdom draws nothing, so it lacks these. Moving the focus by direction needs real layout: test that in
// Vitest's browser mode, which needs none of this.
Element.prototype.checkVisibility ??= function (this: Element) {
  return this.isConnected && !this.closest("[hidden]");
};
Element.prototype.scrollIntoView ??= () => {};
globalThis.ResizeObserver ??= class {
  observe(): void {}
  unobserve(): void {}
  disconnect(): void {}
};
