// The gap between the two keeps a stick that trembles at the threshold from pressing again and again.
const ENGAGE = 0.55;
const RELEASE = 0.3;

/**
 * The one control, such as `axis1-`, that a stick holds: its stronger axis, kept until that lets go.
 * `first` is the index of the stick's horizontal axis.
 */
export function readStick(
  axes: readonly number[],
  first: number,
  before: ReadonlySet<string>,
): string | undefined {
  const leans = [first, first + 1].map((axis) => {
    const value = axes[axis] ?? 0;
    return { control: `axis${axis}${value < 0 ? "-" : "+"}`, strength: Math.abs(value) };
  });
  const kept = leans.find(({ control, strength }) => before.has(control) && strength > RELEASE);
  return (kept ?? leans.sort((a, b) => b.strength - a.strength).find(({ strength }) => strength > ENGAGE))
    ?.control;
}

const DEAD_ZONE = 0.15;

/** How far a button, a trigger or one direction of a stick is pushed, from 0 to 1. */
export function levelOf(pad: Gamepad, control: string): number {
  const index = parseInt(control.replace(/^\D+/, ""));
  if (control.startsWith("button")) return pad.buttons[index]?.value ?? 0;
  const lean = (pad.axes[index] ?? 0) * (control.endsWith("-") ? -1 : 1);
  return Math.max(0, (lean - DEAD_ZONE) / (1 - DEAD_ZONE));
}
