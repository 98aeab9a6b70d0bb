// An ordinary canvas game, which knows nothing of Paddock.
export const canvas = document.querySelector("canvas");
const pen = canvas.getContext("2d");

const held = new Set();
addEventListener("keydown", (event) => held.add(event.code));
addEventListener("keyup", (event) => held.delete(event.code));

export const game = { isRunning: false, onScore() {} };
let bat, ball, score;

export function restart() {
  bat = 200;
  ball = { x: 760, y: 40, dx: 0.08, dy: 0.25 };
  game.onScore((score = 0));
}

function move(milliseconds) {
  bat += 0.7 * milliseconds * (held.has("ArrowRight") - held.has("ArrowLeft"));
  bat = Math.min(Math.max(bat, 80), 880);
  ball.x += ball.dx * milliseconds;
  ball.y += ball.dy * milliseconds;
  if (ball.x < 12 || ball.x > 948) ball.dx = Math.abs(ball.dx) * Math.sign(480 - ball.x);
  if (ball.y < 12) ball.dy = Math.abs(ball.dy);
  if (ball.dy > 0 && ball.y > 488 && Math.abs(ball.x - bat) < 92) {
    ball.dx += (ball.x - bat) / 400;
    ball.dy *= -1.05;
    game.onScore(++score);
  }
  if (ball.y > 560) restart();
}

let lastFrame = 0;
function frame(now) {
  if (game.isRunning) move(Math.min(now - lastFrame, 50));
  lastFrame = now;
  pen.fillStyle = "#3b2a63";
  pen.fillRect(0, 0, 960, 540);
  pen.fillStyle = "#ffd23f";
  pen.fillRect(bat - 80, 500, 160, 16);
  pen.beginPath();
  pen.arc(ball.x, ball.y, 12, 0, 2 * Math.PI);
  pen.fill();
  requestAnimationFrame(frame);
}

restart();
requestAnimationFrame(frame);
