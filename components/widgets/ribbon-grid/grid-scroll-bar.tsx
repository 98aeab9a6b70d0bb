import type { JSX } from "@solidjs/web";
import type { GridView } from "./grid-view.ts";

/** Shows where the view is, and lets the pointer jump to any part of a long grid. */
export function GridScrollBar(props: { view: GridView; onward: number }): JSX.Element {
  let thumb!: HTMLSpanElement;
  let grip: number | undefined;
  const columns = (): number => props.view.layout().columns;

  function drag(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.button > 0) return;
    const bar = event.currentTarget.getBoundingClientRect();
    const { left, right, width } = thumb.getBoundingClientRect();
    if (event.type === "pointerdown") {
      event.currentTarget.setPointerCapture(event.pointerId);
      grip = event.clientX >= left && event.clientX <= right ? event.clientX - left : width / 2;
    }
    if (grip === undefined) return;
    const share = (event.clientX - grip - bar.left) / Math.max(1, bar.width - width);
    props.view.jumpTo(Math.round((props.onward > 0 ? share : 1 - share) * props.view.lastPosition()));
  }

  return (
    <div
      class="pd-grid-scroll-bar"
      style={{
        "--pd-share": props.view.position() / Math.max(1, props.view.lastPosition()),
        "--pd-shown": columns() / (columns() + props.view.lastPosition()),
      }}
      onPointerDown={drag}
      onPointerMove={drag}
      onLostPointerCapture={() => (grip = undefined)}
    >
      <span ref={thumb} />
    </div>
  );
}
