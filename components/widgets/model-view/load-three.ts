import type * as ThreeModule from "three";
import type { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

export type Three = Pick<
  typeof ThreeModule,
  | "Box3"
  | "DataTexture"
  | "DirectionalLight"
  | "EquirectangularReflectionMapping"
  | "Group"
  | "HemisphereLight"
  | "NeutralToneMapping"
  | "PerspectiveCamera"
  | "Scene"
  | "Vector3"
  | "WebGLRenderer"
> & { GLTFLoader: typeof GLTFLoader };

async function importCore(): Promise<Omit<Three, "GLTFLoader">> {
  // Destructuring the import right here lets a bundler drop the rest of three.js.
  const {
    Box3,
    DataTexture,
    DirectionalLight,
    EquirectangularReflectionMapping,
    Group,
    HemisphereLight,
    NeutralToneMapping,
    PerspectiveCamera,
    Scene,
    Vector3,
    WebGLRenderer,
  } = await import("three");
  return {
    Box3,
    DataTexture,
    DirectionalLight,
    EquirectangularReflectionMapping,
    Group,
    HemisphereLight,
    NeutralToneMapping,
    PerspectiveCamera,
    Scene,
    Vector3,
    WebGLRenderer,
  };
}

/**
 * The only place that imports three.js as more than types. A static import would stop the build of an app without it;
 * for these, Vite puts in a stand-in that is empty or throws.
 */
export async function loadThree(): Promise<Three> {
  try {
    const [core, { GLTFLoader }] = await Promise.all([
      importCore(),
      import("three/addons/loaders/GLTFLoader.js"),
    ]);
    if (!core.WebGLRenderer || !GLTFLoader) throw new Error("The module is empty");
    return { ...core, GLTFLoader };
  } catch (cause) {
    throw new Error(`<ModelView> could not load three.js. If it is not installed, run "npm install three".`, {
      cause,
    });
  }
}
