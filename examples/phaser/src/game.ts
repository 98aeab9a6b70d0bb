// An ordinary Phaser game, which knows nothing of Paddock.
import Phaser from "phaser";

const LEDGES = [
  [480, 520, 960],
  [180, 390, 220],
  [780, 390, 220],
  [480, 270, 240],
  [130, 160, 160],
  [830, 160, 160],
] as const;

class Level extends Phaser.Scene {
  private hopper!: Phaser.Physics.Arcade.Body;
  private keys!: Phaser.Types.Input.Keyboard.CursorKeys;

  create(): void {
    this.add.circle(760, 90, 46, 0xfff3c4);
    for (const x of [120, 470, 860]) this.add.ellipse(x, 540, 620, 330, 0x265a96);
    const ledges = LEDGES.map(([x, y, width]) => this.add.rectangle(x, y, width, 40, 0x52b36b));
    const hopper = this.add.rectangle(80, 470, 36, 44, 0xe8543f).setStrokeStyle(3, 0x7a2115);
    const coin = this.add.circle(240, 470, 14, 0xffd23f).setStrokeStyle(3, 0xb8860b);

    this.hopper = this.physics.add.existing(hopper).body as Phaser.Physics.Arcade.Body;
    this.hopper.setCollideWorldBounds(true);
    this.physics.add.collider(hopper, this.physics.add.staticGroup(ledges));
    const coinBody = this.physics.add.existing(coin, true).body as Phaser.Physics.Arcade.StaticBody;
    this.physics.add.overlap(hopper, coin, () => {
      const [x, y] = Phaser.Utils.Array.GetRandom(LEDGES.slice(1).filter(([x]) => x !== coin.x));
      coinBody.reset(x, y - 50);
      this.registry.inc("score");
    });
    this.keys = this.input.keyboard!.createCursorKeys();
  }

  override update(): void {
    const { left, right, space } = this.keys;
    this.hopper.setVelocityX(300 * (Number(right.isDown) - Number(left.isDown)));
    if (space.isDown && this.hopper.blocked.down) this.hopper.setVelocityY(-680);
  }
}

export const game = new Phaser.Game({
  width: 960,
  height: 540,
  backgroundColor: "#2f6fb5",
  scale: { mode: Phaser.Scale.FIT, autoCenter: Phaser.Scale.CENTER_BOTH },
  physics: { default: "arcade", arcade: { gravity: { x: 0, y: 1400 } } },
  audio: { noAudio: true },
  scene: Level,
});
game.registry.set("score", 0);
await new Promise((resolve) => game.events.once(Phaser.Core.Events.POST_RENDER, resolve));

export function restart(): void {
  game.registry.set("score", 0);
  game.scene.getAt(0)!.scene.restart();
}

export function watchScore(listener: (score: number) => void): () => void {
  const changed = (_parent: unknown, score: number): void => listener(score);
  game.registry.events.on("changedata-score", changed);
  return () => void game.registry.events.off("changedata-score", changed);
}
