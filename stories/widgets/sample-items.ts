import type { GridItem } from "solid-paddock";
import { helmet } from "./pictures.ts";

const places = ["Harbour", "Canyon", "Glacier", "Orchard", "Volcano", "Airfield", "Lagoon", "Quarry", "Dune"];
const roads = ["Sprint", "Circuit", "Loop", "Rally", "Dash", "Pass", "Ring"];
const karts = [
  "Comet",
  "Pepper",
  "Mistral",
  "Juniper",
  "Bolt",
  "Marble",
  "Ember",
  "Pixel",
  "Tundra",
  "Wasp",
  "Onyx",
];

const hueOf = (index: number): number => (index * 47 + 10) % 360;

const landscape = (hue: number): string =>
  `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 160 120"><path d="M0 0h160v120H0z" fill="hsl(${hue} 70% 78%)"/>
     <circle cx="${30 + (hue % 100)}" cy="26" r="11" fill="#fff8dc"/>
     <path d="M0 66q30-34 66-8t94-12v74H0z" fill="hsl(${hue + 30} 40% 40%)"/>
     <path d="M30 120q70-36 48-56h8q46 24 34 56z" fill="#333a48"/></svg>`,
  )}`;

const numbered = (name: string, round: number): string => (round > 0 ? `${name} ${round + 1}` : name);

export interface Track extends GridItem {
  text: string;
  kilometres: number;
  wins: number;
}

export function sampleTracks(count: number): Track[] {
  const pictures = Array.from({ length: 23 }, (_, index) => landscape(hueOf(index)));
  return Array.from({ length: count }, (_, index) => ({
    id: `track-${index}`,
    text: numbered(`${places[index % 9]} ${roads[index % 7]}`, Math.floor(index / 63)),
    icon: pictures[index % 23],
    kilometres: 1 + ((index * 37) % 61) / 10,
    wins: (index * 13) % 29,
  }));
}

const badges: GridItem["badges"][] = [
  ["trophy"],
  [],
  ["ok"],
  [{ text: "New" }],
  ["locked"],
  ["loading"],
  [],
  ["bad"],
];

export function sampleKarts(count: number): GridItem[] {
  const pictures = Array.from({ length: 23 }, (_, index) => helmet(`hsl(${hueOf(index)} 80% 60%)`));
  return Array.from({ length: count }, (_, index) => ({
    id: `kart-${index}`,
    text: numbered(karts[index % 11]!, Math.floor(index / 11)),
    icon: pictures[index % 23],
    badges: badges[index],
    disabled: badges[index]?.includes("locked"),
  }));
}
