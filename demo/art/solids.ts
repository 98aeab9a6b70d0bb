/** x points forward, y up and z to the right. */
export type Vertex = readonly [x: number, y: number, z: number];

/** A convex shape in one colour, as flat polygons. */
export interface Solid {
  color: string;
  faces: Vertex[][];
}

/** Stretches a skin over rings of as many vertices each, and closes both ends. */
function loft(color: string, rings: Vertex[][]): Solid {
  const sides = rings.slice(1).flatMap((ring, r) =>
    ring.map((vertex, i) => {
      const next = (i + 1) % ring.length;
      return [rings[r]![i]!, rings[r]![next]!, ring[next]!, vertex];
    }),
  );
  return { color, faces: [rings[0]!.toReversed(), ...sides, rings.at(-1)!] };
}

const around = (count: number, vertex: (cos: number, sin: number) => Vertex): Vertex[] =>
  Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count).map((a) =>
    vertex(Math.cos(a), Math.sin(a)),
  );

type Section = readonly [x: number, halfWidth: number, bottom: number, top: number];

/** Bodywork through cross-sections from back to front, with chamfered shoulders. */
export function hull(color: string, sections: Section[], z = 0): Solid {
  return loft(
    color,
    sections.map(([x, half, bottom, top]) => {
      const chamfer = Math.min(half, top - bottom) * 0.35;
      // prettier-ignore
      return [
        [x, bottom, z - half], [x, top - chamfer, z - half], [x, top, z - half + chamfer],
        [x, top, z + half - chamfer], [x, top - chamfer, z + half], [x, bottom, z + half],
      ];
    }),
  );
}

/** A wheel or an axle: a prism that lies across the kart. */
export const drum = (color: string, [x, y, z]: Vertex, radius: number, width: number): Solid =>
  loft(
    color,
    [-0.5, 0.5].map((end) => around(12, (cos, sin) => [x + cos * radius, y + sin * radius, z + end * width])),
  );

export const ball = (color: string, [x, y, z]: Vertex, radius: number): Solid =>
  loft(
    color,
    [0.95, 0.6, 0, -0.6, -0.95].map((height) => {
      const ring = Math.sqrt(1 - height ** 2) * radius;
      return around(10, (cos, sin) => [x + cos * ring, y + height * radius, z + sin * ring]);
    }),
  );
