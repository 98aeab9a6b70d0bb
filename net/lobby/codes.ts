import { inviteCode } from "./invite-link.ts";

/** No 0, O, 1 or I, which are misread. */
const CODE_LETTERS = "23456789ABCDEFGHJKLMNPQRSTUVWXYZ";

/** A lobby's code, with one letter of five bits for each byte. */
export const codeFromBytes = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => CODE_LETTERS[byte % CODE_LETTERS.length]).join("");

/** The code in what a player typed or pasted: in any case, with spaces or dashes, or as an invite link. */
export const normalizeCode = (text: string): string =>
  (inviteCode(text) ?? text).replace(/[\s-]/g, "").toUpperCase();
