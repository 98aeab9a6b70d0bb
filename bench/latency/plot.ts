import { percentile } from "../report.ts";

export interface Series {
  label: string;
  colour: string;
  isDashed?: boolean;
  times: number[];
}

const WIDTH = 760;
const HEIGHT = 400;
const [LEFT, RIGHT, TOP, BOTTOM] = [64, 730, 44, 348];
/** The axis counts nines, so that the slow tail gets as much room as the bulk. */
const NINES = 3;
const SHARES = [0, 0.5, 0.9, 0.95, 0.99, 0.999];
const STEPS = 150;

/** Delivery time by percentile, as SVG. */
export function latencyPlot(title: string, series: Series[]): string {
  const slowest = Math.max(...series.map(({ times }) => percentile(times, 1 - 10 ** -NINES)));
  const step = 50 * Math.ceil(slowest / 400);
  const top = step * Math.ceil(slowest / step);
  const x = (share: number) => (LEFT - (Math.log10(1 - share) / NINES) * (RIGHT - LEFT)).toFixed(1);
  const y = (time: number) => (BOTTOM - (time / top) * (BOTTOM - TOP)).toFixed(1);

  const columns = SHARES.map(
    (share) =>
      `<path d="M${x(share)} ${TOP}V${BOTTOM}" stroke="#ddd"/>` +
      `<text x="${x(share)}" y="${BOTTOM + 18}" text-anchor="middle">${+(share * 100).toFixed(1)}%</text>`,
  );
  const rows = Array.from({ length: top / step + 1 }, (_, index) => index * step).map(
    (time) =>
      `<path d="M${LEFT} ${y(time)}H${RIGHT}" stroke="#ddd"/>` +
      `<text x="${LEFT - 8}" y="${y(time)}" dy="4" text-anchor="end">${time} ms</text>`,
  );
  const curves = series.map(({ label, colour, isDashed, times }, index) => {
    const shares = Array.from({ length: STEPS + 1 }, (_, at) => 1 - 10 ** ((-NINES * at) / STEPS));
    const points = shares.map((share) => `${x(share)},${y(percentile(times, share))}`);
    const stroke = `fill="none" stroke="${colour}" stroke-width="2.5"${isDashed ? ' stroke-dasharray="6 4"' : ""}`;
    const legendY = TOP + 20 + 20 * index;
    return (
      `<polyline points="${points.join(" ")}" ${stroke}/><path d="M${LEFT + 12} ${legendY}h28" ${stroke}/>` +
      `<text x="${LEFT + 48}" y="${legendY + 4}">${label}</text>`
    );
  });

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13" role="img">`,
    `<title>${title}</title><rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    `<text x="${LEFT}" y="26" font-size="15" font-weight="bold">${title}</text>`,
    `<text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 12}" text-anchor="middle">Share of messages delivered within this time</text>`,
    ...columns,
    ...rows,
    ...curves,
    "</svg>\n",
  ].join("\n");
}
