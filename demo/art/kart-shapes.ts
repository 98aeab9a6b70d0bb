import { karts, type KartId } from "../race/karts.ts";
import { ball, drum, hull, type Solid } from "./solids.ts";

const [DARK, STEEL, WHITE, GLASS] = ["#414657", "#b4bdcc", "#f6f6f2", "#17324f"];

const mirrored = (make: (side: number) => Solid[]): Solid[] => [...make(-1), ...make(1)];

const axle = (x: number, track: number, radius: number, width: number): Solid[] => [
  drum(DARK, [x, radius, 0], 1, track * 2),
  ...mirrored((side) => [
    drum(DARK, [x, radius, side * track], radius, width),
    drum(STEEL, [x, radius, side * track], radius * 0.5, width + 0.8),
  ]),
];

// prettier-ignore
const driver = (color: string, x: number, y: number): Solid[] => [
  hull(DARK, [[x - 6, 5, y - 4, y + 6], [x - 4, 5, y - 4, y + 5]]),
  hull(color, [[x - 4, 5.5, y - 3, y + 3], [x + 2, 5.5, y - 3, y + 3], [x + 7, 3.5, y - 1, y + 1.5]]),
  ball(WHITE, [x - 0.5, y + 7.5, 0], 5.4),
  hull(GLASS, [[x + 1, 4.6, y + 6, y + 9.8], [x + 5.3, 2.6, y + 6.2, y + 9.2]]),
];

// prettier-ignore
const wing = (color: string, x: number, y: number, span: number): Solid[] => [
  hull(color, [[x - 3.5, span, y + 1, y + 2.4], [x + 3.5, span, y, y + 1]]),
  ...mirrored((side) => [hull(DARK, [[x - 1, 0.6, 6, y + 0.6], [x + 2, 0.6, 6, y + 0.2]], side * 4.5)]),
];

// prettier-ignore
const shapes: Record<KartId, (color: string) => Solid[]> = {
  comet: (color) => [
    ...axle(-13, 13, 6, 6), ...axle(13, 12, 5, 4.5), ...driver(color, -4, 11), ...wing(color, -19, 15, 13),
    hull(color, [[-20, 7, 3, 10], [-8, 8.5, 2, 10], [7, 7, 2, 11], [22, 4, 2.5, 6]]),
    hull(WHITE, [[7, 2, 10, 11.3], [22, 1.2, 5, 6.3]]),
    hull(WHITE, [[20, 12, 2, 4.6], [24, 9, 2, 4]]),
    ...mirrored((side) => [hull(WHITE, [[-6, 3, 2, 7], [7, 2.2, 2, 5.5]], side * 10.5)]),
  ],
  dart: (color) => [
    ...axle(-15, 13, 6, 7), ...axle(14, 11.5, 4.6, 4), ...driver(WHITE, -6, 8.5), ...wing(WHITE, -21, 14, 11),
    hull(color, [[-22, 3, 3, 9], [-10, 10, 2, 8], [0, 9, 2, 8.5], [6, 4, 2, 8.5], [27, 1.5, 2.5, 4.5]]),
    hull(color, [[-21, 0.8, 8, 10], [-12, 2, 7, 19]]),
    hull(WHITE, [[19.5, 14, 1.5, 3.2], [25, 12, 1.5, 2.4]]),
  ],
  bumble: (color) => [
    ...axle(-11, 12.5, 5, 5), ...axle(12, 12.5, 5, 5), ...driver(DARK, -2, 13),
    hull(color, [[-20, 5, 5, 10], [-14, 10, 3, 14], [-4, 11, 3, 13], [10, 10, 3, 13.5], [18, 7, 3.5, 10.5], [21, 3, 5, 8]]),
    hull(DARK, [[-14, 10.3, 3, 14.3], [-10.5, 10.6, 3, 14]]),
    hull(DARK, [[7, 10.5, 3, 13.7], [10.3, 10.3, 3, 13.8]]),
    hull(DARK, [[-26, 0.2, 7.4, 7.8], [-20, 2.5, 5.5, 9.5]]),
    ...mirrored((side) => [ball(WHITE, [17.5, 10, side * 4.5], 2.6)]),
  ],
  mammoth: (color) => [
    ...axle(-13, 14, 8.5, 8), ...axle(13, 14, 8.5, 8), ...driver(color, -4, 18),
    hull(color, [[-22, 9.5, 8, 17.5], [4, 9.5, 8, 17.5], [6, 9.5, 8, 20], [21, 9, 8, 17.5]]),
    hull(STEEL, [[21, 8, 7, 16], [23, 7.5, 7, 15]]),
    hull(DARK, [[-20, 6.5, 17, 20.5], [-12, 6.5, 17, 20.5]]),
    ...mirrored((side) => [hull(WHITE, [[21, 1.8, 8, 11.5], [27, 1.3, 9.5, 12], [30, 0.2, 15, 15.5]], side * 6)]),
  ],
  zest: (color) => [
    ...axle(-13, 13, 8, 9), ...axle(17, 10, 4.2, 3), ...driver(color, -9, 14),
    hull(color, [[-22, 6, 6, 12], [-16, 8, 4, 14.5], [-1, 8, 3, 13.5], [1, 6, 3, 10], [22, 4.5, 2.5, 8]]),
    hull(STEEL, [[3, 4, 9, 13.5], [13, 4, 8, 12.5]]),
    hull(DARK, [[5, 2, 13, 15], [12, 2.8, 12.5, 17]]),
    ...mirrored((side) => [hull(STEEL, [[-3, 1.3, 9, 11.6], [11, 1, 5, 7]], side * 8.5)]),
  ],
  wisp: (color) => [
    ...axle(-12, 12, 5, 5), ...axle(13, 9.5, 4.2, 4), ...driver(color, -4, 9.5),
    hull(color, [[-20, 9, 3, 8], [-6, 9, 2, 9], [8, 6.5, 2, 9], [25, 0.6, 3, 4.5]]),
    hull("#5cf0e0", [[4, 3.6, 8, 12.5], [15, 2, 6, 7.6]]),
    ...mirrored((side) => [
      hull(color, [[-21, 4, 10.2, 12.2], [-7, 3.6, 9.6, 11.8], [3, 0.5, 5, 7]], side * 11.5),
      hull("#5cf0e0", [[-23, 0.5, 16, 20], [-19, 0.7, 12, 19], [-10, 0.7, 11, 12]], side * 11.5),
    ]),
  ],
};

/** One description serves both the glTF model and the picture from above. */
export const kartShape = (kart: KartId): Solid[] => shapes[kart](karts[kart].color);
