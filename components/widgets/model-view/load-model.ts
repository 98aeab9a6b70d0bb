import type { Material, Mesh, MeshStandardMaterial, Object3D, SkinnedMesh, Texture } from "three";
import { fetchFile, fileName } from "../../../src/formats/fetch-file.ts";
import { FileError } from "../../../src/formats/file-error.ts";
import type { Three } from "./load-three.ts";

/** A model that stands on the origin's vertical axis, centred in height, and scaled to lie within 1 of the origin. */
export interface Model {
  object: Object3D;
  /** Points round its outline as it turns: how far from the axis, and how high. */
  outline: readonly (readonly [radius: number, height: number])[];
  hasMetal: boolean;
  dispose(): void;
}

const MOST_BYTES = 256 * 1024 * 1024;

export async function fetchModel(src: string): Promise<ArrayBuffer> {
  const bytes = await fetchFile(src, MOST_BYTES);
  const head = new TextDecoder().decode(bytes.subarray(0, 256)).trimStart();
  if (head.startsWith("glTF") || head.startsWith("{")) return bytes.buffer;
  // Development servers answer a wrong path with the app's page.
  const found = head.startsWith("<") ? "a web page, so the address may be wrong" : "no .glb or .gltf model";
  throw new FileError(fileName(src), `this is ${found}`);
}

function disposeAll(root: Object3D): void {
  root.traverse((node) => {
    const { geometry, material, skeleton } = node as Partial<SkinnedMesh>;
    geometry?.dispose();
    skeleton?.dispose();
    for (const part of [material ?? []].flat() as Material[]) {
      for (const texture of Object.values(part) as (Partial<Texture> | null)[]) {
        if (!texture?.isTexture) continue;
        texture.dispose!();
        if (texture.image instanceof ImageBitmap) texture.image.close();
      }
      part.dispose();
    }
  });
}

function hasMetal(root: Object3D): boolean {
  const meshes = root.getObjectsByProperty("isMesh", true) as Mesh[];
  return meshes
    .flatMap((mesh) => mesh.material)
    .some((part) => (part as MeshStandardMaterial).metalness > 0.25);
}

const BANDS = 16;

/** The widest point in each of a few bands of height: enough to frame the model closely at any angle. */
function traceOutline(three: Three, object: Object3D): Model["outline"] {
  const widest = new Map<number, number>();
  const point = new three.Vector3();
  object.updateMatrixWorld(true);
  object.traverse((node) => {
    const mesh = node as Mesh;
    for (let at = 0; mesh.isMesh && at < (mesh.geometry.attributes.position?.count ?? 0); at++) {
      mesh.getVertexPosition(at, point).applyMatrix4(mesh.matrixWorld);
      const band = Math.sign(point.y) * Math.ceil(Math.abs(point.y) * BANDS);
      widest.set(band, Math.max(widest.get(band) ?? 0, Math.hypot(point.x, point.z)));
    }
  });
  return widest.size > 0 ? [...widest].map(([band, radius]) => [radius, band / BANDS]) : [[1, 0]];
}

export async function parseModel(three: Three, bytes: ArrayBuffer, src: string): Promise<Model> {
  const folder = /^(data|blob):/i.test(src) ? "" : new URL(".", new URL(src, document.baseURI)).href;
  const { scene } = await new three.GLTFLoader().parseAsync(bytes, folder).catch((error: unknown) => {
    throw new FileError(fileName(src), `the model cannot be read (${(error as Error)?.message ?? error})`);
  });
  const box = scene ? new three.Box3().setFromObject(scene, true) : new three.Box3();
  const reach = box.getSize(new three.Vector3()).length() / 2;
  if (!(reach > 0 && reach < Infinity)) {
    if (scene) disposeAll(scene);
    throw new FileError(fileName(src), "the model has nothing to draw");
  }
  const centred = new three.Group().add(scene);
  centred.position.copy(box.getCenter(new three.Vector3())).negate();
  const object = new three.Group().add(centred);
  object.scale.setScalar(1 / reach);
  return {
    object,
    outline: traceOutline(three, object),
    hasMetal: hasMetal(object),
    dispose: () => disposeAll(object),
  };
}
