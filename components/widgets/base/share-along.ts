/** How far along its element a pointer is, from 0 to 1 in reading order. `onward` is 1 if that runs to the right. */
export function shareAlong(event: MouseEvent & { currentTarget: HTMLElement }, onward: number): number {
  const { left, right, width } = event.currentTarget.getBoundingClientRect();
  return (onward > 0 ? event.clientX - left : right - event.clientX) / width;
}
