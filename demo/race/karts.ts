/** Each rating runs from 1 to 5. */
export interface Kart {
  name: string;
  color: string;
  speed: number;
  acceleration: number;
  handling: number;
  /** A heavy kart shoves others aside and loses less off the road. */
  weight: number;
}

export const karts = {
  comet: { name: "Comet", color: "#ee3b3b", speed: 3, acceleration: 3, handling: 3, weight: 3 },
  dart: { name: "Dart", color: "#2f7df6", speed: 5, acceleration: 2, handling: 2, weight: 2 },
  bumble: { name: "Bumble", color: "#ffc825", speed: 2, acceleration: 4, handling: 5, weight: 1 },
  mammoth: { name: "Mammoth", color: "#35b558", speed: 4, acceleration: 1, handling: 2, weight: 5 },
  zest: { name: "Zest", color: "#ff8324", speed: 3, acceleration: 5, handling: 1, weight: 3 },
  wisp: { name: "Wisp", color: "#a862f5", speed: 4, acceleration: 2, handling: 4, weight: 1 },
} satisfies Record<string, Kart>;

export type KartId = keyof typeof karts;
export const kartIds = Object.keys(karts) as KartId[];
