import type { JSX } from "@solidjs/web";
import { onSettled } from "solid-js";
import { useTranslate } from "solid-paddock";
import { INK, stroke } from "../art/pen.ts";
import { useGame } from "../game.ts";
import { isPlayer } from "../race/setup.ts";
import type { Race, Racer } from "../race/types.ts";
import { makeCamera, splitScreen, type Camera } from "./camera.ts";
import { makeHud } from "./hud.ts";
import { startRaceLoop } from "./race-loop.ts";
import { makeWorld, positionOf } from "./world.ts";
import "./race-canvas.css";

export interface RaceCanvasProps {
  race: Race;
  /** Each gets a pane with a HUD. A pane that is left over follows the leading player, or else the kart on pole. */
  racers: readonly Racer[];
  /** Advances the race by one step. */
  step: () => void;
  paused?: boolean;
}

const pixelRatio = (): number => Math.min(devicePixelRatio, 2);

export function RaceCanvas(props: RaceCanvasProps): JSX.Element {
  const game = useGame();
  const t = useTranslate();
  const canvas = (<canvas class="race-canvas" role="img" aria-label={t("The race")} />) as HTMLCanvasElement;

  onSettled(() => {
    const { race, racers } = props;
    const pen = canvas.getContext("2d", { alpha: false })!;
    const world = makeWorld(race, game.art());
    const hud = makeHud(race, game.art(), t, pixelRatio);
    const cameras: Camera[] = [];
    const pole = race.racers[0]!;

    function step(): void {
      if (props.paused) return;
      props.step();
      world.step();
    }

    function paint(sinceStep: number): void {
      const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) =>
        Math.round(size * pixelRatio()),
      );
      if (!width || !height) return;
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
      const lead = props.paused ? 0 : sinceStep;

      splitScreen(canvas, racers.length || 1).forEach((pane, index) => {
        const racer = racers[index];
        const camera = (cameras[index] ??= makeCamera());
        const { matrix, centre, reach } = camera(
          racer ?? race.racers.find(isPlayer) ?? pole,
          pane,
          race.time,
          lead,
        );
        const frame = new Path2D(`M0 0H${pane.width}V${pane.height}H0Z`);
        pen.save();
        pen.translate(pane.x, pane.y);
        pen.clip(frame);
        pen.save();
        pen.setTransform(pen.getTransform().multiply(matrix));
        world.paint(pen, centre, reach, lead);
        pen.restore();
        if (racer) hud.paint(pen, racer, pane, (other) => matrix.transformPoint(positionOf(other, lead)));
        if (racers.length > 1) stroke(pen, frame, INK, 4 * pixelRatio());
        pen.restore();
      });
    }

    const stop = startRaceLoop(step, paint);
    return () => {
      stop();
      hud.dispose();
    };
  });

  return canvas;
}
