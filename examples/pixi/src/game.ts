// An ordinary PixiJS game, which knows nothing of Paddock.
import { Application, EventEmitter, Graphics, Point } from "pixi.js";

export const app = new Application();
await app.init({ resizeTo: window, background: 0x11607f });
document.body.append(app.canvas);

const weeds = new Graphics();
for (let x = 30; x < 4000; x += 90) weeds.ellipse(x, 0, 14, 90 + ((x * 7) % 110)).fill(0x17836c);
const fish = new Graphics()
  .poly([-18, 0, -44, -18, -44, 18])
  .ellipse(0, 0, 28, 18)
  .fill(0xff8c42)
  .circle(14, -4, 3)
  .fill(0x10131f);
const food = new Graphics().circle(0, 0, 9).fill(0xfff3c4);
app.stage.addChild(weeds, food, fish);

// The fish swims by the arrow keys, or to where the water was last clicked.
const held = new Set<string>();
let goal: Point | undefined;
addEventListener("keydown", (event) => held.add(event.code));
addEventListener("keyup", (event) => held.delete(event.code));
app.canvas.addEventListener("pointerdown", (event) => (goal = new Point(event.offsetX, event.offsetY)));
const axis = (more: string, less: string): number => Number(held.has(more)) - Number(held.has(less));

const events = new EventEmitter<{ score: [score: number] }>();
let score = 0;

app.ticker.add(({ deltaTime }) => {
  weeds.y = app.screen.height;
  const stroke = 6 * deltaTime;
  if (held.size > 0 || (goal && Math.hypot(goal.x - fish.x, goal.y - fish.y) < stroke)) goal = undefined;
  const x = goal ? goal.x - fish.x : axis("ArrowRight", "ArrowLeft");
  const y = goal ? goal.y - fish.y : axis("ArrowDown", "ArrowUp");
  if (x === 0 && y === 0) return;
  fish.rotation = Math.atan2(y, x);
  fish.x = Math.min(Math.max(fish.x + stroke * Math.cos(fish.rotation), 0), app.screen.width);
  fish.y = Math.min(Math.max(fish.y + stroke * Math.sin(fish.rotation), 0), app.screen.height);
  if (Math.hypot(food.x - fish.x, food.y - fish.y) < 36) {
    food.position.set(Math.random() * app.screen.width, Math.random() * app.screen.height);
    events.emit("score", ++score);
  }
});

export function restart(): void {
  score = 0;
  goal = undefined;
  weeds.y = app.screen.height;
  fish.position.set(100, 200);
  food.position.set(280, 200);
  app.render();
}

export function watchScore(listener: (score: number) => void): () => void {
  events.on("score", listener);
  return () => void events.off("score", listener);
}

restart();
