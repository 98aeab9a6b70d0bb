type Triple = [number, number, number];
type Face = Triple[];

/** The faces of a prism along x, whose side view is a convex outline of z and y, anticlockwise. */
function prism(outline: [number, number][], width: number): Face[] {
  const side = (x: number): Face => outline.map(([z, y]) => [x, y, z]);
  const [left, right] = [side(-width / 2), side(width / 2)];
  const walls = outline.map((_, at): Face => {
    const next = (at + 1) % outline.length;
    return [left[at]!, right[at]!, right[next]!, left[next]!];
  });
  return [left, right.toReversed(), ...walls];
}

const slab = (width: number, height: number, length: number, noseHeight = height): Face[] =>
  prism(
    [
      [-length / 2, 0],
      [length / 2, 0],
      [length / 2, noseHeight],
      [-length / 2, height],
    ],
    width,
  );

const disc = (radius: number, width: number): Face[] =>
  prism(
    Array.from({ length: 20 }, (_, at) => [
      radius * Math.cos(at * 0.1 * Math.PI),
      radius * Math.sin(at * 0.1 * Math.PI),
    ]),
    width,
  );

function ball(radius: number): Face[] {
  const point = (ring: number, slice: number): Triple => {
    const [down, round] = [(ring * Math.PI) / 8, (slice * Math.PI) / 8];
    return [
      radius * Math.sin(down) * Math.cos(round),
      radius * Math.cos(down),
      radius * Math.sin(down) * Math.sin(round),
    ];
  };
  return Array.from({ length: 8 * 16 }, (_, at) => {
    const [ring, slice] = [Math.floor(at / 16), at % 16];
    return [point(ring, slice), point(ring, slice + 1), point(ring + 1, slice + 1), point(ring + 1, slice)];
  });
}

const [PAINT, RUBBER, METAL] = [0, 1, 2];

const parts: [faces: Face[], material: number, places: Triple[]][] = [
  [slab(1, 0.12, 2), RUBBER, [[0, 0.14, 0]]],
  [slab(0.62, 0.36, 0.9, 0.1), PAINT, [[0, 0.24, 0.72]]],
  [slab(1.3, 0.12, 0.24, 0.05), PAINT, [[0, 0.16, 1.2]]],
  [slab(0.24, 0.26, 0.8, 0.18), PAINT, [-0.5, 0.5].map((x) => [x, 0.2, 0])],
  [slab(0.56, 0.62, 0.14, 0.56), RUBBER, [[0, 0.26, -0.5]]],
  [slab(0.5, 0.3, 0.36), METAL, [[0, 0.26, -0.78]]],
  [slab(0.06, 0.42, 0.12), RUBBER, [-0.3, 0.3].map((x) => [x, 0.5, -0.95])],
  [slab(1.2, 0.1, 0.34, 0.03), PAINT, [[0, 0.9, -1]]],
  [slab(0.46, 0.56, 0.34, 0.46), METAL, [[0, 0.26, -0.25]]],
  [ball(0.25), PAINT, [[0, 1, -0.22]]],
  [slab(0.32, 0.12, 0.16), RUBBER, [[0, 0.96, -0.03]]],
  [disc(0.27, 0.26), RUBBER, [-0.64, 0.64].flatMap((x) => [-0.72, 0.72].map((z): Triple => [x, 0.27, z]))],
  [disc(0.13, 0.29), METAL, [-0.64, 0.64].flatMap((x) => [-0.72, 0.72].map((z): Triple => [x, 0.27, z]))],
];

const trianglesOf = (faces: Face[]): Triple[] =>
  faces.flatMap((face) => face.slice(2).flatMap((corner, at) => [face[0]!, face[at + 1]!, corner]));

const linear = (color: string): number[] =>
  [1, 3, 5].map((at) => (parseInt(color.slice(at, at + 2), 16) / 255) ** 2.2).concat(1);

const base64 = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

/** A go-kart in a colour such as "#ff6b57", as the bytes of a .glb file. */
export function kartFile(color: string, metalness = 0.1): Uint8Array<ArrayBuffer> {
  const corners = parts.map(([faces]) => trianglesOf(faces));
  const positions = new Uint8Array(new Float32Array(corners.flat(2)).buffer);
  const extreme = (points: Triple[], pick: typeof Math.min): number[] =>
    [0, 1, 2].map((axis) => Math.fround(pick(...points.map((point) => point[axis]!))));
  const nodes = parts.flatMap(([, , places], mesh) => places.map((translation) => ({ mesh, translation })));
  const text = JSON.stringify({
    asset: { version: "2.0" },
    scene: 0,
    scenes: [{ nodes: nodes.map((_, at) => at) }],
    nodes,
    meshes: parts.map(([, material], at) => ({ primitives: [{ attributes: { POSITION: at }, material }] })),
    materials: [color, "#33373f", "#d9dee8"].map((base) => ({
      pbrMetallicRoughness: {
        baseColorFactor: linear(base),
        metallicFactor: metalness,
        roughnessFactor: 0.5,
      },
    })),
    accessors: corners.map((points, at) => ({
      bufferView: 0,
      byteOffset: corners.slice(0, at).flat().length * 12,
      componentType: 5126,
      type: "VEC3",
      count: points.length,
      min: extreme(points, Math.min),
      max: extreme(points, Math.max),
    })),
    bufferViews: [{ buffer: 0, byteLength: positions.length, byteStride: 12 }],
    buffers: [{ byteLength: positions.length }],
  });

  const ascii = (word: string): Uint8Array => new TextEncoder().encode(word);
  const uint32 = (value: number): Uint8Array => new Uint8Array(Uint32Array.of(value).buffer);
  const json = ascii(text.padEnd(Math.ceil(text.length / 4) * 4));
  const header = [ascii("glTF"), uint32(2), uint32(28 + json.length + positions.length)];
  const chunks = [
    uint32(json.length),
    ascii("JSON"),
    json,
    uint32(positions.length),
    ascii("BIN\0"),
    positions,
  ];
  return Uint8Array.from([...header, ...chunks].flatMap((bytes) => [...bytes]));
}

export const kartModel = (color: string): string =>
  `data:model/gltf-binary;base64,${base64(kartFile(color))}`;
