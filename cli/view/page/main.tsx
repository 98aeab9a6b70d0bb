import { render } from "@solidjs/web";
import { flush } from "solid-js";
import { loadLanguage } from "../../../src/i18n/load-language.ts";
import { loadStkSkin } from "../../../src/skin/load-stk-skin.ts";
import type { ViewerState } from "../viewer-state.ts";
import { Viewer, type ViewerProps } from "./viewer.tsx";
import "./viewer.css";

const RECONNECT_MILLISECONDS = 1000;
const page = document.documentElement;
let dispose = (): void => {};
let revision = 0;

function requestedFontHeight(): number | undefined {
  const written = new URLSearchParams(location.search).get("fontHeight");
  if (written === null) return undefined;
  const height = Number(written);
  if (height >= 1 && height <= 1000) return height;
  throw new Error(`?fontHeight= must be a number of pixels from 1 to 1000, not "${written}"`);
}

async function loadProps(): Promise<ViewerProps> {
  try {
    const response = await fetch("/menu.json");
    if (!response.ok) throw new Error(await response.text());
    const state = (await response.json()) as ViewerState;
    const [skin, language] = await Promise.all([
      state.skinUrl ? loadStkSkin(state.skinUrl) : undefined,
      state.languageUrl ? loadLanguage(state.languageUrl) : undefined,
    ]);
    return { state, skin, language, fontHeight: requestedFontHeight(), revision };
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    return { state: { title: "Paddock", images: [], warnings: [], error: { message } }, revision };
  }
}

async function show(): Promise<void> {
  const mine = ++revision;
  page.removeAttribute("data-ready");
  const props = await loadProps();
  if (mine !== revision) return;
  dispose();
  document.title = props.state.title;
  dispose = render(() => <Viewer {...props} />, document.body);
  flush();
  await settle();
  if (mine === revision) page.setAttribute("data-ready", "");
}

/** Images and fonts move widgets when they arrive, and so does a screen's opening transition. */
async function settle(): Promise<void> {
  await Promise.allSettled([document.fonts.ready, ...Array.from(document.images, (image) => image.decode())]);
  const ending = document
    .getAnimations()
    .filter(({ effect }) => effect?.getComputedTiming().endTime !== Infinity);
  for (const animation of ending) animation.finish();
}

/** Draws when the socket opens, so that no save falls between the drawing and the listening. */
function followChanges(): void {
  const socket = new WebSocket(`${location.origin.replace("http", "ws")}/changes`);
  socket.onopen = socket.onmessage = show;
  socket.onclose = () => {
    // Behind a proxy that passes no sockets, the menu is still shown once.
    if (revision === 0) void show();
    setTimeout(followChanges, RECONNECT_MILLISECONDS);
  };
}

followChanges();
