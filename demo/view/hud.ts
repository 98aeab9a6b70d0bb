import { makeFaces, makeGlyphAtlas, screenFontSize, type TextStyle, type Translate } from "solid-paddock";
import type { Art } from "../art/art.ts";
import { fill, INK, pathThrough, stroke, type Pen } from "../art/pen.ts";
import { isWrongWay } from "../race/driving.ts";
import type { Point, Size } from "../race/geometry.ts";
import { karts } from "../race/karts.ts";
import { lapOf, placeOf } from "../race/race.ts";
import type { Race, Racer } from "../race/types.ts";
import { formatTime } from "../race/results.ts";
import { isPlayer } from "../race/setup.ts";

const GOLD = "#ffc233";

export const lapText = (race: Race, racer: Racer, t: Translate): string =>
  t("Lap {lap}/{laps}", { lap: lapOf(race, racer), laps: race.setup.laps });

/** The big words in the middle of a player's view, if there are any. */
export function bannerText(race: Race, racer: Racer, t: Translate): string {
  const { lapEnds } = racer;
  if (race.time < 0) return String(Math.ceil(-race.time));
  if (race.time < 0.8) return t("Go!");
  if (racer.time !== undefined) return t("Finished!");
  if (isWrongWay(racer, race.course)) return t("Wrong way!");
  const beginsLastLap = lapEnds.length === race.setup.laps - 1 && race.time - lapEnds.at(-1)! < 1.5;
  return beginsLastLap ? t("Final lap!") : "";
}

export interface Hud {
  /** `positionOf` gives a kart's place in the pane. */
  paint(pen: Pen, racer: Racer, pane: Size, positionOf: (racer: Racer) => Point): void;
  dispose(): void;
}

export function makeHud(race: Race, art: Art, t: Translate, pixelRatio: () => number): Hud {
  const faces = makeFaces();
  const atlas = makeGlyphAtlas();
  const outline = pathThrough(race.course.line);
  const { bounds } = race.course;

  function paintMap(pen: Pen, me: Racer, right: number, top: number, width: number): void {
    const scale = width / Math.max(bounds.width, bounds.height * 1.4);
    pen.save();
    pen.translate(right - width / 2, top + (bounds.height * scale) / 2);
    pen.scale(scale, scale);
    pen.translate(-bounds.x, -bounds.y);
    stroke(pen, outline, `${INK}b0`, 210);
    stroke(pen, outline, "#ffffffd0", 90);
    for (const racer of [...race.racers.toReversed(), me]) {
      const dot = new Path2D(`M${racer.x} ${racer.y}h1`);
      pen.lineCap = "round";
      stroke(pen, dot, racer === me ? "#fff" : INK, racer === me ? 320 : 230);
      stroke(pen, dot, karts[racer.kart].color, racer === me ? 230 : 165);
    }
    pen.restore();
  }

  function paintItemSlot(pen: Pen, racer: Racer, left: number, top: number, side: number): void {
    const slot = new Path2D();
    slot.roundRect(left, top, side, side, side / 5);
    fill(pen, slot, `${INK}90`);
    stroke(pen, slot, racer.item ? GOLD : "#ffffff70", side / 18);
    if (racer.item)
      pen.drawImage(art.items[racer.item], left + side * 0.1, top + side * 0.1, side * 0.8, side * 0.8);
  }

  return {
    dispose: faces.dispose,
    paint(pen, racer, { width, height }, positionOf) {
      const ratio = pixelRatio();
      const em = Math.min(screenFontSize(width / ratio, height / ratio) * ratio, width / 20, height / 18);
      const style = (size: number, more?: Partial<TextStyle>): TextStyle => ({
        font: faces.font("bold", Math.round(size * em)),
        outline: { width: Math.ceil(size * em * 0.08), color: INK },
        ...more,
      });

      // On the grid a player needs to find their own kart, and after that the other players'.
      const others = race.racers.filter((each) => isPlayer(each) && each !== racer);
      for (const other of race.time < 0 ? [racer] : others) {
        const { x, y } = positionOf(other);
        const tag = style(0.8, {
          align: "center",
          baseline: "bottom",
          color: other === racer ? GOLD : "#fff",
        });
        atlas.draw(pen, tag.font.truncate(other.name, 8 * em), x, y - Math.sqrt(width * height) / 30, tag);
      }

      const place = String(placeOf(race, racer));
      const large = style(3.6, { color: GOLD, baseline: "alphabetic" });
      const field = style(1.5, { baseline: "alphabetic" });
      atlas.draw(pen, place, em, 3.6 * em, large);
      atlas.draw(pen, `/${race.racers.length}`, 1.2 * em + large.font.width(place), 3.6 * em, field);
      atlas.draw(pen, lapText(race, racer, t), em, 4.1 * em, style(1.15));
      atlas.draw(pen, formatTime(racer.time ?? race.time), em, 5.6 * em, style(1.15));
      paintItemSlot(pen, racer, width / 2 - 1.7 * em, 0.8 * em, 3.4 * em);
      paintMap(pen, racer, width - 1.4 * em, 1.4 * em, Math.min(8 * em, width / 4));

      const banner = bannerText(race, racer, t);
      const size = race.time < 0.8 ? 5 : Math.min(3, width / em / 10);
      atlas.draw(
        pen,
        banner,
        width / 2,
        height * 0.38,
        style(size, { color: GOLD, align: "center", baseline: "middle" }),
      );
    },
  };
}
