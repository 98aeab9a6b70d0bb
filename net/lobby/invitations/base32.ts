/** Capitals and digits survive changes of case, mean nothing to Markdown, and make the smallest QR codes. */
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

export function toBase32(bytes: Uint8Array): string {
  const bits = Array.from(bytes, (byte) => byte.toString(2).padStart(8, "0")).join("");
  return (bits.match(/.{1,5}/g) ?? []).map((group) => LETTERS[parseInt(group.padEnd(5, "0"), 2)]).join("");
}

/** Reads up to the first character that is not of base 32. */
export function fromBase32(text: string): Uint8Array {
  const [letters] = /^[A-Z2-7]*/.exec(text)!;
  const bits = Array.from(letters, (letter) => LETTERS.indexOf(letter).toString(2).padStart(5, "0")).join("");
  return Uint8Array.from(bits.match(/.{8}/g) ?? [], (group) => parseInt(group, 2));
}
