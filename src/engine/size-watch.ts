export interface SizeWatch {
  /** Watches the root for any change of size, and these widgets for losing theirs. */
  watch(root: Element | undefined, widgets?: (Element | undefined)[]): void;
}

export function makeSizeWatch(onChange: () => void): SizeWatch {
  let watched: (Element | undefined)[] = [];
  // jsdom has no ResizeObserver.
  const observer =
    globalThis.ResizeObserver &&
    new ResizeObserver((entries) => {
      const matters = entries.some(({ target, contentRect }) => target === watched[0] || !contentRect.width);
      // Watching another element from within this callback would make the browser report a loop.
      if (matters) requestAnimationFrame(onChange);
    });

  return {
    watch(root, widgets = []) {
      const elements = [root, ...widgets];
      for (const old of watched) if (old && !elements.includes(old)) observer?.unobserve(old);
      for (const added of elements) if (added && !watched.includes(added)) observer?.observe(added);
      watched = elements;
    },
  };
}
