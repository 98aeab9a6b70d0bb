import { codeFromBytes } from "../codes.ts";
import { ADDRESS_LENGTH, type Hello } from "../protocol.ts";

/** At least 16 bytes, from which the text cannot be found. */
export type Digest = (text: string) => Uint8Array;

const CODE_LENGTH = 6;

/** Public names are hashes of secrets: every instance derives the same, and no one can claim another's. */
export class Names {
  readonly #digest: Digest;

  constructor(digest: Digest) {
    this.#digest = digest;
  }

  address(secret: string): string {
    return this.#name(`address ${secret}`);
  }

  lobbyId({ game, version }: Pick<Hello, "game" | "version">, seed: string): string {
    return this.#name(`lobby ${JSON.stringify([game, version])} ${seed}`);
  }

  /** Differs from lobby to lobby, so that hosts cannot track a player. */
  device(lobbyId: string, secret: string): string {
    return this.#name(`device ${lobbyId} ${secret}`);
  }

  code(seed: string): string {
    return codeFromBytes(this.#digest(`code ${seed}`).subarray(0, CODE_LENGTH));
  }

  #name(text: string): string {
    const bytes = this.#digest(text).subarray(0, (ADDRESS_LENGTH * 3) / 4);
    return btoa(String.fromCharCode(...bytes))
      .replaceAll("+", "-")
      .replaceAll("/", "_");
  }
}
