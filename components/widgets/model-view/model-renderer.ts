import type { DataTexture } from "three";
import type { Model } from "./load-model.ts";
import type { Three } from "./load-three.ts";

/**
 * One WebGL renderer, with lights and a camera, that draws for every model view of a Paddock. Browsers allow a page
 * about 16 contexts and then take the oldest, which would be the game's.
 */
export interface ModelRenderer {
  /** Fills the canvas with the model, turned by `degrees`. */
  draw(model: Model, degrees: number, canvas: HTMLCanvasElement): void;
  /** How many views it draws for. */
  viewCount(): number;
  /** Adds a view, and returns what removes it. `redraw` runs when a lost context is back. The last removal closes it. */
  join(redraw: () => void): () => void;
}

const FIELD_OF_VIEW = 26;
const TILT = 0.32;
const MARGIN = 1.06;

/** A bright sky over a dim floor. Metal, which is glTF's default, is black with nothing to reflect. */
function makeSky(three: Three): DataTexture {
  const [width, height] = [64, 32];
  const pixels = new Uint8Array(width * height * 4).fill(255);
  for (let at = 0; at < width * height; at++) {
    pixels.fill(50 + (205 * Math.floor(at / width)) / (height - 1), at * 4, at * 4 + 3);
  }
  const sky = new three.DataTexture(pixels, width, height);
  sky.mapping = three.EquirectangularReflectionMapping;
  sky.needsUpdate = true;
  return sky;
}

/** How far the camera must be for the whole outline to stay in the picture as it turns. */
function distanceFor({ outline }: Model, aspect: number): number {
  const slope = Math.tan((FIELD_OF_VIEW * Math.PI) / 360) / MARGIN;
  let distance = 1.1;
  for (const [radius, height] of outline) {
    for (let turn = -Math.PI / 2; turn <= Math.PI / 2; turn += Math.PI / 16) {
      const [across, forward] = [radius * Math.cos(turn), radius * Math.sin(turn)];
      const up = height * Math.cos(TILT) - forward * Math.sin(TILT);
      const nearer = height * Math.sin(TILT) + forward * Math.cos(TILT);
      distance = Math.max(distance, nearer + Math.max(Math.abs(up), across / aspect) / slope);
    }
  }
  return distance;
}

function makeModelRenderer(three: Three, onClose: () => void): ModelRenderer {
  const surface = document.createElement("canvas");
  const context = surface.getContext("webgl2", { antialias: true, alpha: true });
  if (!context) throw new Error("<ModelView> needs WebGL 2, which this browser does not offer");
  const webgl = new three.WebGLRenderer({ canvas: surface, context, alpha: true });
  webgl.toneMapping = three.NeutralToneMapping;
  const camera = new three.PerspectiveCamera(FIELD_OF_VIEW);
  const sun = new three.DirectionalLight(0xffffff, 2);
  sun.position.set(-2, 4, 3);
  const daylight = new three.HemisphereLight(0xffffff, 0x707070, 2.4);
  const scene = new three.Scene().add(sun, daylight);
  const sky = makeSky(three);
  const redraws = new Set<() => void>();
  const redrawAll = (): void => redraws.forEach((redraw) => redraw());
  surface.addEventListener("webglcontextrestored", redrawAll);

  function close(): void {
    surface.removeEventListener("webglcontextrestored", redrawAll);
    sky.dispose();
    webgl.dispose();
    if (!context!.isContextLost()) webgl.forceContextLoss();
    onClose();
  }

  return {
    viewCount: () => redraws.size,
    join(redraw) {
      redraws.add(redraw);
      return () => redraws.delete(redraw) && redraws.size === 0 && close();
    },
    draw(model, degrees, canvas) {
      const { width, height } = canvas;
      if (context.isContextLost()) return;
      // The canvas only grows: views of different sizes would otherwise each make a new buffer every frame.
      if (width > surface.width || height > surface.height) {
        webgl.setSize(Math.max(width, surface.width), Math.max(height, surface.height), false);
      }
      const distance = distanceFor(model, width / height);
      camera.position.set(0, distance * Math.sin(TILT), distance * Math.cos(TILT));
      camera.lookAt(0, 0, 0);
      Object.assign(camera, { aspect: width / height, near: distance - 1.05, far: distance + 1.05 });
      camera.updateProjectionMatrix();
      model.object.rotation.y = (degrees * Math.PI) / 180;
      // Reflections take far longer to prepare and to draw, so only metal gets them.
      scene.environment = model.hasMetal ? sky : null;
      daylight.visible = !model.hasMetal;
      webgl.setViewport(0, 0, width, height);
      webgl.render(scene.add(model.object), camera);
      scene.remove(model.object);

      const target = canvas.getContext("2d")!;
      target.clearRect(0, 0, width, height);
      target.drawImage(surface, 0, surface.height - height, width, height, 0, 0, width, height);
    },
  };
}

const renderers = new WeakMap<object, ModelRenderer>();

/** The open renderer of a Paddock, or a new one. Call `join` at once, or it is never closed. */
export function rendererOf(paddock: object, three: Three): ModelRenderer {
  const renderer = renderers.get(paddock) ?? makeModelRenderer(three, () => renderers.delete(paddock));
  renderers.set(paddock, renderer);
  return renderer;
}
