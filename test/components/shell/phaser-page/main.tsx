import { Button, mountPaddock, Screen, TextBox } from "solid-paddock";

declare const Phaser;
const log: string[] = [];

const Hud = () => (
  <Screen>
    <Button id="map" onPress={() => log.push("map")}>
      Map
    </Button>
  </Screen>
);

const MainMenu = () => (
  <Screen title="Hop">
    <Button id="play" onPress={() => ui.stack.enterGame(Hud)}>
      Play
    </Button>
    <TextBox id="name" label="Name" />
  </Screen>
);

const Pause = () => (
  <Screen title="Paused">
    <Button id="resume" onPress={() => ui.stack.pop()}>
      Resume
    </Button>
    <Button id="quit" onPress={() => ui.stack.leaveGame()}>
      Quit
    </Button>
  </Screen>
);

const startGame = () =>
  new Promise<{ game; keys }>((resolve) => {
    const game = new Phaser.Game({
      type: Phaser.CANVAS,
      canvas,
      parent: "game",
      width: 640,
      height: 480,
      backgroundColor: "#00ff00",
      audio: { noAudio: true },
      banner: false,
      fps: { limit: 20 },
      scene: {
        create() {
          this.input.keyboard.on("keydown", ({ code }) => log.push(code));
          this.input.on("pointerdown", () => log.push("click"));
          resolve({ game, keys: this.input.keyboard.addKeys("UP,DOWN,LEFT,RIGHT,W,A,S,D,SPACE") });
        },
      },
    });
  });

const canvas = Object.assign(document.createElement("canvas"), { tabIndex: 0 });
const mount = () =>
  mountPaddock({
    over: canvas,
    start: MainMenu,
    pause: Pause,
    transition: "none",
    bindings: { keyboard: { jump: ["Space"] } },
  });

document.querySelector("#game")!.append(canvas);
const early = location.search === "?paddock-first" ? mount() : undefined;
const { game, keys } = await startGame();
const ui = early ?? mount();
Object.assign(window, { ui, game, keys, log });
