import { Decoder, Encoder, schema, t } from "@colyseus/schema";
import { ReplicatedState } from "../../net/state/index.ts";

export interface Move {
  index: number;
  x: number;
  y: number;
}

/** A host and a guest, with entities in an array. */
export interface Contender {
  /** Makes the changes, encodes them, and applies them so that the guest can read them. Returns the bytes. */
  tick(moves: Move[]): number;
  guestEntity(index: number): { x: number; y: number };
}

/** Coordinates run from 0 to this, which is 16 bits in steps of 0.01. */
export const WORLD = 655.35;

export const precisions = {
  "64-bit floats": { ours: undefined, theirs: () => t.float64() },
  "32-bit floats": { ours: "float32", theirs: () => t.float32() },
  "steps of 0.01": { ours: 0.01, theirs: () => t.quantized({ min: 0, max: WORLD, bits: 16 }) },
} as const;
export type Precision = (typeof precisions)[keyof typeof precisions];

const entity = (id: number) => ({ id, x: 0, y: 0, health: 100 });

export function paddock(count: number, { ours }: Precision): Contender {
  const initial = { entities: Array.from({ length: count }, (_, id) => entity(id)) };
  const host = new ReplicatedState(
    initial,
    ours && { precision: { "entities.*.x": ours, "entities.*.y": ours } },
  );
  const guest = new ReplicatedState<typeof initial>();
  host.lead("1");
  const feed = host.feed();
  guest.receive(feed.take()!);
  let seen = guest.value;
  return {
    tick(moves) {
      host.set(({ entities }) => {
        for (const { index, x, y } of moves) {
          const moved = entities[index]!;
          moved.x = x;
          moved.y = y;
        }
      });
      const message = feed.take()!;
      guest.receive(message);
      seen = guest.value;
      return message.length;
    },
    guestEntity: (index) => seen.entities[index]!,
  };
}

export function colyseus(count: number, { theirs }: Precision): Contender {
  // Its manual advises a buffer that holds the whole state from the start.
  Encoder.BUFFER_SIZE = 1 << 20;
  const Entity = schema({ id: t.uint16(), x: theirs(), y: theirs(), health: t.uint8() }, "Entity");
  const State = schema({ entities: t.array(Entity) }, "State");
  const [host, guest] = [new State(), new State()];
  const [encoder, decoder] = [new Encoder(host), new Decoder(guest)];
  for (let id = 0; id < count; id++) host.entities.push(new Entity(entity(id)));
  decoder.decode(encoder.encodeAll());
  encoder.discardChanges();
  return {
    tick(moves) {
      const { entities } = host;
      for (const { index, x, y } of moves) {
        const moved = entities[index]!;
        moved.x = x;
        moved.y = y;
      }
      const message = encoder.encode();
      decoder.decode(message);
      encoder.discardChanges();
      return message.length;
    },
    guestEntity: (index) => guest.entities[index]!,
  };
}
