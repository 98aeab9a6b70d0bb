import { StrictMode, useCallback, useState, type ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { mountPaddock } from "solid-paddock";
import { MainMenu, PauseMenu } from "./menus.ts";
import { Snake } from "./snake.tsx";

function App(): ReactNode {
  const [isRunning, setRunning] = useState(false);
  const addMenus = useCallback((board: HTMLDivElement) => {
    const ui = mountPaddock({ over: board, start: MainMenu, pause: PauseMenu });
    ui.watchState((state) => setRunning(state === "game"));
    return ui.dispose;
  }, []);
  return (
    <div ref={addMenus} style={{ height: "100dvh" }}>
      <Snake isRunning={isRunning} />
    </div>
  );
}

createRoot(document.getElementById("app")!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
