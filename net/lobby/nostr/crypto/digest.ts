import { sha256 } from "@noble/hashes/sha2.js";
import { toBase64Url } from "../../../session/identity/base64url.ts";

const encoder = new TextEncoder();

export const utf8 = (text: string): Uint8Array<ArrayBuffer> => encoder.encode(text);

export const base64Url = (bytes: Uint8Array): string => toBase64Url(bytes.slice().buffer);

/** `purpose` keeps a hash made for one use from being good for another. */
export const digest = (purpose: string, ...parts: string[]): Uint8Array =>
  sha256(utf8(JSON.stringify(["paddock", purpose, ...parts])));

/** 128 bits in 22 characters. */
export const nameOf = (purpose: string, ...parts: string[]): string =>
  base64Url(digest(purpose, ...parts).subarray(0, 16));
