// ProcScript counts characters, where JavaScript counts UTF-16 code units.
import { stripAttributes } from "./attributes.js";
import { joinPieces, pieceEnd } from "./pieces.js";
import { BYTES_PER_STEP } from "./steps.js";
import { remembering, WORTH_REMEMBERING } from "./text-memo.js";
import { runWithinTime } from "./time-limit.js";

const HIGH_SURROGATE = /[\ud800-\udbff]/;
const SURROGATE_OR_MARKER = /[\ud800-\udbff\ufdd0-\ufdd7]/;
const PAIRS = /[\ud800-\udbff][\udc00-\udfff]/g;

/** Up to this many code units, a loop is quicker than a regular expression. */
const SHORT = 12;

/** Where the characters of two code units are in a text, found only as far as it is asked about. */
class Pairs {
  private readonly offsets: number[] = [];
  private scanned = 0;

  constructor(private readonly text: string) {}

  /** Counts the surrogate pairs that start before this code unit. */
  beforeOffset(end: number): number {
    this.scanTo(end);
    return this.countWhile((offset) => offset < end);
  }

  /** Counts the surrogate pairs among the first `count` characters. */
  amongFirst(count: number): number {
    this.scanTo(2 * count);
    return this.countWhile((offset, earlier) => offset - earlier < count);
  }

  private scanTo(wanted: number): void {
    const { text, scanned } = this;
    if (scanned >= Math.min(wanted, text.length)) return;
    this.scanned = Math.max(wanted, 2 * scanned);
    // The slice has one extra code unit, for a pair that starts at the last unit.
    for (const { index } of text.slice(scanned, this.scanned + 1).matchAll(PAIRS))
      this.offsets.push(scanned + index);
  }

  private countWhile(holds: (offset: number, earlier: number) => boolean): number {
    let [low, high] = [0, this.offsets.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (holds(this.offsets[middle] ?? 0, middle)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

const rememberedPairs = remembering((text) => new Pairs(text));

const rememberedLength = remembering(countVisible);

/** Returns a text's surrogate pairs; undefined if a quick check finds none before `end`, as in nearly all text. */
function pairsOf(text: string, end: number): Pairs | undefined {
  if (end < WORTH_REMEMBERING || text.length < WORTH_REMEMBERING)
    return isNarrow(text, end) ? undefined : new Pairs(text);
  return rememberedLength.peek(text) === text.length ? undefined : rememberedPairs(text);
}

function isNarrow(text: string, end: number): boolean {
  if (end <= 0 || text === "") return true;
  // Reading a character joins a text's parts, which a regular expression would do by a slower way.
  if ((text.charCodeAt(0) & 0xfc00) === 0xd800) return false;
  if (end > SHORT)
    return !HIGH_SURROGATE.test(text.length < WORTH_REMEMBERING ? text : text.slice(0, end));
  for (let index = Math.min(end, text.length) - 1; index > 0; index--)
    if ((text.charCodeAt(index) & 0xfc00) === 0xd800) return false;
  return true;
}

/** Whether each code unit is a character that shows: no surrogate pair, and no marker of attributes. */
function isPlainText(text: string): boolean {
  const checked = text.length > SHORT ? 1 : text.length;
  for (let index = 0; index < checked; index++)
    if (text.charCodeAt(index) >= 0xd800) return !SURROGATE_OR_MARKER.test(text);
  return checked === text.length || !SURROGATE_OR_MARKER.test(text);
}

/** The number of characters, leaving out the markers of attributes. */
export function countVisible(text: string): number {
  if (isPlainText(text)) return text.length;
  return characterCount(text) - (text.length - stripAttributes(text).length);
}

/** Like `countVisible`, but caches the result for a long text that may be measured again. */
export function visibleLength(text: string): number {
  return text.length < WORTH_REMEMBERING ? countVisible(text) : rememberedLength(text);
}

/** The text from this code unit on. A loop that eats a text from its front need not count it again. */
export function restOf(text: string, offset: number): string {
  return text.length < WORTH_REMEMBERING ? text.slice(offset) : restOfLong(text, offset);
}

function restOfLong(text: string, offset: number): string {
  const rest = text.slice(offset);
  const known = rest.length >= Math.max(offset, WORTH_REMEMBERING) && rememberedLength.peek(text);
  const splitsPair = known && (rest.charCodeAt(0) & 0xfc00) === 0xdc00;
  if (known && !splitsPair) rememberedLength.put(rest, known - countVisible(text.slice(0, offset)));
  return rest;
}

/** A long piece of a text that is known to be plain is known to be so too. */
function pieceOf(text: string, start: number, end: number | undefined): string {
  const piece = text.slice(start, end);
  const isPlain = piece.length >= WORTH_REMEMBERING && rememberedLength.peek(text) === text.length;
  if (isPlain) rememberedLength.put(piece, piece.length);
  return piece;
}

export function characterCount(text: string): number {
  return positionAt(text, text.length) - 1;
}

/** The position, from 1, of the character that starts at this code unit. */
export function positionAt(text: string, offset: number): number {
  if (offset < WORTH_REMEMBERING && isNarrow(text, offset)) return offset + 1;
  return offset - (pairsOf(text, offset)?.beforeOffset(offset) ?? 0) + 1;
}

/** The code unit at which the character with this position starts. It may be past the end. */
export function offsetOf(text: string, position: number): number {
  return position <= 1 ? 0 : offsetAfter(text, position - 1);
}

function offsetAfter(text: string, count: number): number {
  return count + (pairsOf(text, count)?.amongFirst(count) ?? 0);
}

/** The characters from `start` up to `end`, or all the rest, counted from 0. */
export function sliceCharacters(text: string, start: number, end: number | undefined): string {
  if (text.length >= WORTH_REMEMBERING || !isNarrow(text, end ?? start))
    return sliceAny(text, start, end);
  return end === start + 1 ? text.charAt(start) : text.slice(start, end);
}

function sliceAny(text: string, start: number, end: number | undefined): string {
  const isLongRest = text.length >= WORTH_REMEMBERING && (end === undefined || end >= text.length);
  if (isLongRest) return restOf(text, offsetOf(text, start + 1));
  const pairs = pairsOf(text, end ?? start);
  if (!pairs) return pieceOf(text, start, end);
  return text.slice(start + pairs.amongFirst(start), end && end + pairs.amongFirst(end));
}

/** Converts to upper case. Without a language, each character maps to exactly one character, so ß stays ß. */
export function upperCase(text: string, language?: string): string {
  if (text.length > BYTES_PER_STEP) return changeLongCase(text, upperCase, language);
  if (language) return text.toLocaleUpperCase(language);
  const whole = text.toUpperCase();
  return whole.length === text.length ? whole : mapEach(text, (letter) => letter.toUpperCase());
}

export function lowerCase(text: string, language?: string): string {
  if (text.length > BYTES_PER_STEP) return changeLongCase(text, lowerCase, language);
  if (language) return text.toLocaleLowerCase(language);
  // Only İ and Σ have a lower case that is longer or that depends on neighbouring letters.
  const plain = /[İΣ]/.test(text) ? text.replaceAll("İ", "i").replaceAll("Σ", "σ") : text;
  return plain.toLowerCase();
}

/** In some languages a letter's case depends on its neighbours, so the pieces end at spaces where they can. */
function changeLongCase(text: string, change: typeof upperCase, language?: string): string {
  return runWithinTime(joinPieces(wordPieces(text), (piece) => change(piece, language)));
}

function* wordPieces(text: string): Generator<string> {
  for (let start = 0; start < text.length;) {
    const piece = text.slice(start, pieceEnd(text, start));
    const length = piece.lastIndexOf(" ") + 1 || piece.length;
    yield piece.slice(0, length);
    start += length;
  }
}

function mapEach(text: string, convert: (character: string) => string): string {
  return Array.from(text, (character) => {
    const converted = convert(character);
    return converted.length === character.length ? converted : character;
  }).join("");
}
