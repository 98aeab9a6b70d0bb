const isOurs = (css: string): boolean => /\bpd-|\.paddock|\[data-over/.test(css);

/** A copy of one of the page's sheets, with only the rules that concern Paddock. */
function copyOf(sheet: CSSStyleSheet): Node | undefined {
  const owner = sheet.ownerNode as HTMLElement;
  try {
    const css = [...sheet.cssRules]
      .map((rule) => rule.cssText)
      .filter(isOurs)
      .join("");
    // A link resolves the URLs in its rules by its own address.
    if (sheet.href && css.includes("url(")) return owner.cloneNode();
    return css
      ? Object.assign(document.createElement("style"), { textContent: css, nonce: owner.nonce })
      : undefined;
  } catch {
    // A sheet from another origin cannot be read, only linked again.
    return /paddock/.test(sheet.href!) ? owner.cloneNode() : undefined;
  }
}

/** Bundlers put Paddock's CSS in the document, whose rules stop at a shadow root. This brings them in, late ones too. */
export function styleShadowRoot(root: HTMLElement, signal: AbortSignal): void {
  if (!(root.getRootNode() instanceof ShadowRoot)) return;
  const holder = document.createElement("div");
  root.before(holder);
  const copy = (): void =>
    holder.replaceChildren(...[...document.styleSheets].flatMap((sheet) => copyOf(sheet) ?? []));
  const observer = new MutationObserver(copy);
  observer.observe(document.head, { childList: true, subtree: true });
  document.head.addEventListener("load", copy, { signal, capture: true });
  signal.addEventListener("abort", () => observer.disconnect());
  copy();
}
