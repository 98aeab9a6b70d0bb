// An ordinary three.js game, which knows nothing of Paddock.
import * as THREE from "three";
import { PointerLockControls } from "three/addons/controls/PointerLockControls.js";

const NIGHT = 0x1b2447;
const FIELD = 24;

const renderer = new THREE.WebGLRenderer();
export const canvas = document.body.appendChild(renderer.domElement);
const camera = new THREE.PerspectiveCamera(70);
export const controls = new PointerLockControls(camera, canvas);

const scene = new THREE.Scene();
scene.background = new THREE.Color(NIGHT);
scene.fog = new THREE.Fog(NIGHT, 6, 45);
scene.add(new THREE.HemisphereLight(0xbfd0ff, 0x223322, 2.5));
const shape = (geometry: THREE.BufferGeometry, color: number): THREE.Mesh =>
  new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({ color }));
scene.add(shape(new THREE.PlaneGeometry(120, 120, 24, 24).rotateX(-Math.PI / 2), 0x2c5a3c));
for (let index = 0; index < 60; index++) {
  const tree = shape(new THREE.ConeGeometry(1.2, 5, 6), 0x1f7a55);
  tree.position.setFromCylindricalCoords(9 + index / 2.5, index * 2.4, 2.5);
  scene.add(tree);
}
const light = new THREE.Mesh(
  new THREE.OctahedronGeometry(0.4),
  new THREE.MeshBasicMaterial({ color: 0xffd23f, fog: false }),
);
scene.add(light);

const held = new Set<string>();
addEventListener("keydown", (event) => held.add(event.code));
addEventListener("keyup", (event) => held.delete(event.code));
const axis = (more: string, less: string): number => Number(held.has(more)) - Number(held.has(less));

const scoreListeners = new Set<(score: number) => void>();
let score = 0;
let lastFrame = 0;

function step(now: number): void {
  const seconds = Math.min((now - lastFrame) / 1000, 0.1);
  lastFrame = now;
  controls.moveForward(6 * seconds * axis("KeyW", "KeyS"));
  controls.moveRight(6 * seconds * axis("KeyD", "KeyA"));
  light.rotation.y += 2 * seconds;
  if (light.position.distanceTo(camera.position) < 1.2) {
    light.position.setFromCylindricalCoords(
      THREE.MathUtils.randFloat(6, FIELD),
      Math.random() * 2 * Math.PI,
      1.2,
    );
    score++;
    for (const listener of scoreListeners) listener(score);
  }
  renderer.render(scene, camera);
}

function resize(): void {
  renderer.setSize(innerWidth, innerHeight);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
  renderer.render(scene, camera);
}

export const setRunning = (isRunning: boolean): void => renderer.setAnimationLoop(isRunning ? step : null);

export function restart(): void {
  score = 0;
  camera.position.set(0, 1.6, 0);
  camera.rotation.set(0, 0, 0);
  light.position.set(0, 1.2, -5);
}

export function watchScore(listener: (score: number) => void): () => void {
  scoreListeners.add(listener);
  return () => void scoreListeners.delete(listener);
}

restart();
resize();
addEventListener("resize", resize);
