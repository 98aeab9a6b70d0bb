import { Box3, type Mesh, Vector3 } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { expect, test } from "vitest";
import { toGlb } from "../../demo/art/glb.ts";
import { kartShape } from "../../demo/art/kart-shapes.ts";
import { SPRITE_SIZE } from "../../demo/art/kart-sprite.ts";
import { kartIds } from "../../demo/race/karts.ts";

test.each(kartIds)("three.js reads %s, which stands on the ground and fits its sprite", async (kart) => {
  const { scene } = await new GLTFLoader().parseAsync(await toGlb(kartShape(kart)).arrayBuffer(), "");
  const { min, max } = new Box3().setFromObject(scene);
  expect(min.y).toBeCloseTo(0);
  expect(max.z - min.z).toBeGreaterThan(max.x - min.x);
  expect(Math.max(max.z, -min.z)).toBeLessThan(SPRITE_SIZE / 2);
  expect((scene.children[0] as Mesh).geometry.getAttribute("color").count).toBeGreaterThan(1000);
});

test.each(kartIds)("every solid of %s faces outwards, or it would be drawn inside out", (kart) => {
  for (const { faces } of kartShape(kart)) {
    const volumes = faces.flatMap((face) => {
      const [first, ...rest] = face.map((vertex) => new Vector3(...vertex));
      return rest.slice(1).map((last, i) => first!.dot(rest[i]!.clone().cross(last)));
    });
    expect(volumes.reduce((sum, volume) => sum + volume)).toBeGreaterThan(0);
  }
});
