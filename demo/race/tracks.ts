import type { Translate } from "solid-paddock";

export interface Track {
  name: (t: Translate) => string;
  /**
   * The road is this polygon with its corners rounded: x and y in turn, in hundreds of units. The start line
   * lies halfway along the first side.
   */
  corners: readonly number[];
  roadWidth: number;
  /** 1 is dry tarmac. */
  grip: number;
  /** Boost pads, each as a share of the lap and a lane from -1 (left) to 1. */
  pads: readonly (readonly [share: number, lane: number])[];
  /** Rows of item boxes, as shares of the lap. */
  boxes: readonly number[];
  colors: { ground: string; verge: string; road: string; kerb: string; barrier: string };
  /** What stands beside the road: polygons with so many sides. */
  scenery: { sides: number; colors: readonly string[] };
}

// prettier-ignore
export const tracks = {
  meadow: {
    name: (t) => t("Clover Meadow"),
    corners: [5, 12, 13, 12, 21, 12, 21, 5, 16, 0, 11, 5, 6, 0, 0, 2, 0, 12],
    roadWidth: 200,
    grip: 1,
    pads: [[0.06, 0.55], [0.76, -0.5]],
    boxes: [0.2, 0.62],
    colors: { ground: "#4d9e4a", verge: "#79c25c", road: "#4b5160", kerb: "#e5484d", barrier: "#f4efe2" },
    scenery: { sides: 9, colors: ["#2c7a3f", "#388a3c", "#236b44", "#e79ac0"] },
  },
  dunes: {
    name: (t) => t("Dune Run"),
    corners: [7, 18, 20, 18, 31, 18, 32, 9, 23, 10, 22, 1, 14, 0, 13, 10, 7, 8, 0, 5, -1, 18],
    roadWidth: 210,
    grip: 0.85,
    pads: [[0.04, -0.5], [0.09, 0.5], [0.52, 0], [0.92, -0.5]],
    boxes: [0.14, 0.44, 0.72],
    colors: { ground: "#dfa759", verge: "#f0c987", road: "#8a6248", kerb: "#1f9e9a", barrier: "#8f4426" },
    scenery: { sides: 6, colors: ["#b9713c", "#a65b34", "#c98a4b", "#5d9448"] },
  },
  harbour: {
    name: (t) => t("Harbour Eight"),
    corners: [28, 10, 28, 4, 28, -1, 19, -1, 9, 15, 0, 15, 0, -1, 9, -1, 19, 15, 28, 15],
    roadWidth: 190,
    grip: 1,
    pads: [[0.22, 0], [0.5, 0.4], [0.72, 0]],
    boxes: [0.12, 0.37, 0.62],
    colors: { ground: "#2580b8", verge: "#b9b4a6", road: "#555b68", kerb: "#f2b01e", barrier: "#6b4a2f" },
    scenery: { sides: 4, colors: ["#d9583b", "#e8b23a", "#e9eef2", "#2e9d77"] },
  },
  frost: {
    name: (t) => t("Frost Lake"),
    corners: [7, 18, 17, 18, 27, 18, 19, 8, 25, 1, 15, -2, 11, 7, 5, -1, -2, 4, -1, 18],
    roadWidth: 220,
    grip: 0.42,
    pads: [[0.06, 0], [0.5, 0.4], [0.87, -0.4]],
    boxes: [0.24, 0.68],
    colors: { ground: "#d5e6f3", verge: "#f7fbff", road: "#7db6da", kerb: "#3157c4", barrier: "#51708f" },
    scenery: { sides: 7, colors: ["#2f6d62", "#3d8378", "#9fbfd6"] },
  },
  ember: {
    name: (t) => t("Ember Ridge"),
    corners: [7, 20, 17, 20, 26, 20, 26, 13, 14, 13.5, 14, 6.5, 26, 7, 26, 0, 15, -1, 6, 0, 8, 10, 0, 9, -1, 20],
    roadWidth: 165,
    grip: 1,
    pads: [[0.05, 0.4], [0.21, 0], [0.53, -0.4], [0.94, -0.4]],
    boxes: [0.09, 0.38, 0.68],
    colors: { ground: "#33202a", verge: "#6b3b32", road: "#3b3944", kerb: "#ff6a2b", barrier: "#ffab3d" },
    scenery: { sides: 5, colors: ["#4c3038", "#5b3a3c", "#221721", "#e2481f"] },
  },
  neon: {
    name: (t) => t("Neon Nights"),
    corners: [22, 0, 12, 0, 0, 0, 0, 8, 8, 8, 8, 13, 2, 14, 2, 21, 17, 21, 16, 8, 23, 8, 23, 18, 31, 18, 31, 0],
    roadWidth: 180,
    grip: 1.1,
    pads: [[0.04, 0.5], [0.41, 0], [0.52, 0], [0.8, 0.4], [0.94, -0.5]],
    boxes: [0.08, 0.38, 0.66],
    colors: { ground: "#120e2b", verge: "#2d2260", road: "#22243a", kerb: "#ff3ea5", barrier: "#35e6ff" },
    scenery: { sides: 4, colors: ["#33277a", "#1f3f86", "#5a2383", "#155e75"] },
  },
} satisfies Record<string, Track>;

export type TrackId = keyof typeof tracks;
export const trackIds = Object.keys(tracks) as TrackId[];
