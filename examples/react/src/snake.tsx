// An ordinary React game, which knows nothing of Paddock.
import { useEffect, useState, type ReactNode } from "react";

type Cell = readonly [x: number, y: number];

const [WIDTH, HEIGHT] = [32, 18];
const TURNS: Record<string, Cell> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const START = { body: [[4, 4]] as Cell[], apple: [9, 4] as Cell, heading: [0, 0] as Cell };

const isSame = (a: Cell, b: Cell): boolean => a[0] === b[0] && a[1] === b[1];

function advance({ body, apple, heading }: typeof START): typeof START {
  const head: Cell = [(body[0][0] + heading[0] + WIDTH) % WIDTH, (body[0][1] + heading[1] + HEIGHT) % HEIGHT];
  if (isSame(head, apple))
    return { body: [head, ...body], apple: [(head[0] + 19) % WIDTH, (head[1] + 7) % HEIGHT], heading };
  const tail = body.slice(0, -1);
  return tail.some((cell) => isSame(cell, head)) ? START : { body: [head, ...tail], apple, heading };
}

export function Snake({ isRunning }: { isRunning: boolean }): ReactNode {
  const [game, setGame] = useState(START);
  useEffect(() => {
    if (!isRunning) return;
    const turn = ({ code }: KeyboardEvent): void =>
      setGame((game) => ({ ...game, heading: TURNS[code] ?? game.heading }));
    const timer = setInterval(() => setGame(advance), 110);
    addEventListener("keydown", turn);
    return () => {
      clearInterval(timer);
      removeEventListener("keydown", turn);
    };
  }, [isRunning]);

  return (
    <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} style={{ width: "100%", height: "100%" }}>
      <rect width={WIDTH} height={HEIGHT} fill="#24452f" />
      <circle cx={game.apple[0] + 0.5} cy={game.apple[1] + 0.5} r={0.45} fill="#e8543f" />
      {game.body.map(([x, y], index) => (
        <rect key={index} x={x} y={y} width={1} height={1} rx={0.3} fill="#b6e35c" />
      ))}
      <text x={0.6} y={1.3} fontSize={0.9} fontFamily="system-ui" fill="white">
        Apples: {game.body.length - 1}
      </text>
    </svg>
  );
}
