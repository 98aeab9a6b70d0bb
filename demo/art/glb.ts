import type { Solid } from "./solids.ts";

const FLOAT = 5126;
const [MAGIC, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942];

// glTF's colours are linear, and CSS's are not.
const linear = (color: string): number[] =>
  [1, 3, 5].map((start) => (parseInt(color.slice(start, start + 2), 16) / 255) ** 2.2);

/** A binary glTF file of one mesh. It has no normals, which asks for flat shading. */
export function toGlb(solids: readonly Solid[]): Blob {
  const corners = solids.flatMap(({ color, faces }) =>
    faces.flatMap((face) =>
      face.slice(2).flatMap((last, i) => [face[0]!, face[i + 1]!, last].map((vertex) => ({ vertex, color }))),
    ),
  );
  const positions = new Float32Array(corners.flatMap(({ vertex }) => vertex));
  const colors = new Float32Array(corners.flatMap(({ color }) => linear(color)));
  const size = positions.byteLength;
  const bound = (pick: typeof Math.min): number[] =>
    [0, 1, 2].map((axis) => pick(...positions.filter((_, i) => i % 3 === axis)));
  const vectors = { componentType: FLOAT, count: corners.length, type: "VEC3" };

  const text = JSON.stringify({
    asset: { version: "2.0" },
    scene: 0,
    scenes: [{ nodes: [0] }],
    // A quarter turn, because a glTF model faces +z.
    nodes: [{ mesh: 0, rotation: [0, -Math.SQRT1_2, 0, Math.SQRT1_2] }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0, COLOR_0: 1 }, material: 0 }] }],
    materials: [{ pbrMetallicRoughness: { metallicFactor: 0, roughnessFactor: 0.55 } }],
    accessors: [
      { bufferView: 0, ...vectors, min: bound(Math.min), max: bound(Math.max) },
      { bufferView: 1, ...vectors },
    ],
    bufferViews: [0, size].map((byteOffset) => ({ buffer: 0, byteOffset, byteLength: size })),
    buffers: [{ byteLength: 2 * size }],
  });
  const json = text.padEnd(Math.ceil(text.length / 4) * 4);
  const head = Uint32Array.of(MAGIC, 2, 28 + json.length + 2 * size, json.length, JSON_CHUNK);
  return new Blob([head, json, Uint32Array.of(2 * size, BINARY_CHUNK), positions, colors], {
    type: "model/gltf-binary",
  });
}
