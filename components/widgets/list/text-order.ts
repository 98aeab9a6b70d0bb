type Compare = (a: string, b: string) => number;

// The ranks of characters. Letters count up from the first, in either case.
const UNKNOWN = 0;
const END = 1;
const SIGN = 2;
const DIGIT = 3;
const FIRST_LETTER = 4;

const ALPHABET = [..."abcdefghijklmnopqrstuvwxyz"];
/** Without the last, which is a control code. */
const ASCII_CODES = 127;
const ZERO = 48;
/** A collator cuts far longer numbers into pieces. */
const LONGEST_NUMBER = 100;
/** With fewer texts, checking the language costs more than it saves. */
const MANY_TEXTS = 2000;

const ranks = /* @__PURE__ */ Uint8Array.from({ length: ASCII_CODES }, (_, code) => {
  const character = String.fromCharCode(code).toLowerCase();
  if (ALPHABET.includes(character)) return FIRST_LETTER + ALPHABET.indexOf(character);
  // In Greenlandic, K' is one letter.
  if (character < " " || character === "'") return UNKNOWN;
  return /\d/.test(character) ? DIGIT : SIGN;
});

const rankOf = (code: number): number => (code < ASCII_CODES ? ranks[code]! : UNKNOWN);
const rankAt = (text: string, at: number): number => (at < text.length ? rankOf(text.charCodeAt(at)) : END);

function endOfDigits(text: string, at: number): number {
  while (rankAt(text, at) === DIGIT) at++;
  return at;
}

/** For numbers that begin at `start` in both texts and first differ at `at`. */
function compareNumbers(a: string, b: string, start: number, at: number): number {
  const endA = endOfDigits(a, at);
  const endB = endOfDigits(b, at);
  // Digits of another script would carry the number on.
  if (rankAt(a, endA) === UNKNOWN || rankAt(b, endB) === UNKNOWN) return 0;
  if (Math.max(endA, endB) - start > LONGEST_NUMBER) return 0;
  if (endA === endB) return a.charCodeAt(at) - b.charCodeAt(at);
  const isPadded = a.charCodeAt(start) === ZERO || b.charCodeAt(start) === ZERO;
  return isPadded ? 0 : endA - endB;
}

/** The order of two texts if ASCII letters and digits decide it, as in English; otherwise 0. */
function compareAscii(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  let at = 0;
  let numberStart = 0;
  for (; at < shorter; at++) {
    const code = a.charCodeAt(at);
    const other = b.charCodeAt(at);
    const rank = rankOf(code);
    if (rank === UNKNOWN) return 0;
    if (code !== other && (rank < FIRST_LETTER || rank !== rankOf(other))) break;
    if (rank !== DIGIT) numberStart = at + 1;
  }

  const rankA = rankAt(a, at);
  const rankB = rankAt(b, at);
  const isInNumber =
    numberStart < at ? rankA === DIGIT || rankB === DIGIT : rankA === DIGIT && rankB === DIGIT;
  if (isInNumber) return compareNumbers(a, b, numberStart, at);
  // A combining accent can make another letter of the one before it, as of å in Swedish.
  const isKnown = Math.min(rankA, rankB, rankAt(a, at + 1), rankAt(b, at + 1)) !== UNKNOWN;
  return isKnown ? rankA - rankB : 0;
}

/** False for Czech, which puts "ch" after "h", for Turkish, in which "I" is not a capital "i", and the like. */
function ordersAsciiAsEnglish(collate: Compare): boolean {
  const pairs = ALPHABET.flatMap((first) => ALPHABET.map((second) => first + second));
  const rising = [" z", "9", "10", ...pairs.map((pair, at) => (at % 2 ? pair.toUpperCase() : pair))];
  return rising.every((text, at) => collate(rising[at - 1] ?? "", text) < 0);
}

function collatorFor(languageCode: string): Intl.Collator {
  try {
    return new Intl.Collator(languageCode, { numeric: true });
  } catch {
    // Translation files carry codes such as "sr@latin", which Intl refuses.
    return new Intl.Collator(undefined, { numeric: true });
  }
}

/**
 * The language's order of texts, with "9" before "10". A collator that reads numbers is slow, so among many texts it
 * is asked only about the pairs that ASCII does not decide.
 */
export function makeTextOrder(languageCode: string, textCount: number): Compare {
  const collate = collatorFor(languageCode).compare;
  if (textCount < MANY_TEXTS || !ordersAsciiAsEnglish(collate)) return collate;
  return (a, b) => compareAscii(a, b) || collate(a, b);
}
