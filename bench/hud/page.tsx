import { createSignal, Repeat } from "solid-js";
import { Button, Label, mountPaddock, ProgressBar, Row, Screen, type MountedPaddock } from "solid-paddock";
import { joinGamepads, plugInGamepad } from "solid-paddock/testing";

const PLAYERS = [0, 1, 2, 3];
const canvas = Object.assign(document.createElement("canvas"), { width: 640, height: 360 });
const context = canvas.getContext("2d")!;
const runners = PLAYERS.map((player) => ({ x: 100 + 120 * player, y: 180 }));
const [seconds, setSeconds] = createSignal(0);
let ui: MountedPaddock | undefined;

const Hud = () => (
  <Screen>
    <Row>
      <Repeat count={PLAYERS.length}>
        {(player) => (
          <>
            <Label>Player {player + 1}</Label>
            <ProgressBar aria-label="Health" value={70} width="3f" />
          </>
        )}
      </Repeat>
    </Row>
    <Label>{seconds()}</Label>
    <Button>Pause</Button>
  </Screen>
);

export async function start(withPaddock: boolean): Promise<void> {
  canvas.style.width = "1280px";
  document.body.append(canvas);
  if (!withPaddock) return PLAYERS.forEach(() => plugInGamepad());
  ui = mountPaddock({ over: canvas, start: Screen, bindings: { gamepad: { jump: ["button0"] } } });
  await joinGamepads(PLAYERS.length - 1);
  plugInGamepad();
  ui.stack.enterGame(Hud);
}

/** Each player circles their stick once a second, and jumps twice a second. */
function movePads(frame: number): void {
  for (const pad of navigator.getGamepads()) {
    const phase = frame + 7 * pad!.index;
    const angle = (phase / 60) * 2 * Math.PI;
    const pressed = phase % 30 < 8;
    Object.assign(pad!, { axes: [Math.cos(angle), Math.sin(angle), 0, 0] });
    Object.assign(pad!.buttons[0]!, { pressed, value: Number(pressed) });
  }
}

function controlsOf(player: number): { x: number; y: number; isJumping: boolean } {
  if (!ui) {
    const { axes, buttons } = navigator.getGamepads()[player]!;
    return { x: axes[0]!, y: axes[1]!, isJumping: buttons[0]!.pressed };
  }
  const { strength, isHeld } = ui.players;
  return {
    x: strength("right", player) - strength("left", player),
    y: strength("down", player) - strength("up", player),
    isJumping: isHeld("jump", player),
  };
}

/** Plays so many render frames. Returns the frames that players spent jumping, which shows that input arrived. */
export async function play(frames: number): Promise<number> {
  let jumping = 0;
  for (let frame = 0; frame < frames; frame++) {
    await new Promise(requestAnimationFrame);
    movePads(frame);
    if (ui && frame % 60 === 0) setSeconds((before) => before + 1);
    context.clearRect(0, 0, canvas.width, canvas.height);
    runners.forEach((runner, player) => {
      const { x, y, isJumping } = controlsOf(player);
      context.fillRect((runner.x += x), (runner.y += y), isJumping ? 30 : 20, 20);
      jumping += Number(isJumping);
    });
  }
  return jumping;
}
