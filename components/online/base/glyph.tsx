import type { JSX } from "@solidjs/web";

const paths = {
  check: "M1 8.6 3.2 6.4 6 9.2 12.8 2.4 15 4.6 6 13.6Z",
  crown: "M1 4l4 3.5L8 2l3 5.5L15 4l-1.5 10h-11Z",
  eye: "M0 8q3-5.2 8-5.2T16 8q-3 5.2-8 5.2T0 8Zm4.6 0a3.4 3.4 0 1 0 6.8 0 3.4 3.4 0 0 0-6.8 0Zm1.7 0a1.7 1.7 0 1 1 3.4 0 1.7 1.7 0 0 1-3.4 0Z",
  people:
    "M3 5a2.6 2.6 0 1 1 5.2 0A2.6 2.6 0 0 1 3 5ZM.5 14a5.1 5.1 0 0 1 10.2 0Zm9.2-8a2.1 2.1 0 1 1 4.2 0 2.1 2.1 0 0 1-4.2 0Zm.4 3.5A4.2 4.2 0 0 1 15.8 14h-4a6.2 6.2 0 0 0-1.7-4.5Z",
  warning: "M8 1 16 15H0ZM7.1 6v4.6h1.8V6Zm0 5.6v1.8h1.8v-1.8Z",
  lock: "M4 7V5a4 4 0 0 1 8 0v2h1.5v8h-11V7Zm2 0h4V5a2 2 0 0 0-4 0Z",
};

/** A small picture in the colour of the text. Without a label it is decoration. */
export function Glyph(props: { name: keyof typeof paths; label?: string }): JSX.Element {
  return (
    <svg
      class="pd-online-glyph"
      viewBox="0 0 16 16"
      role="img"
      aria-label={props.label}
      aria-hidden={props.label ? undefined : "true"}
    >
      <path d={paths[props.name]} fill-rule="evenodd" />
    </svg>
  );
}
