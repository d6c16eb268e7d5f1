// The text of a Unifield with its cursor, and the changes that can be made to it.
import { graphemes, graphemeWidth } from "../text/columns.js";
import { attributedRuns } from "../values/attributes.js";
import { NEWLINE } from "../values/gold.js";
import type { Size } from "./grid.js";

export interface FieldText {
  /** As a user sees them: a letter with its accents is one. One with attributes starts with their marker. */
  readonly characters: readonly string[];
  /** How many characters are before the cursor. */
  readonly cursor: number;
  /** Where the selection began, while there is one. */
  readonly anchor?: number;
}

/** Where a move ends, given the room that the text is shown in. */
export type Motion = (text: FieldText, room: Size) => number;

const PLAIN_MARKER = 0xfdd0;
const ALL_ATTRIBUTES = 7;

export function fieldText(text: string): FieldText {
  if (!/[\n\ufdd0-\ufdd7]/.test(text)) return { characters: graphemes(text), cursor: 0 };
  const characters = attributedRuns(text.replace(/\r?\n/g, NEWLINE)).flatMap((run) =>
    run.attributes === 0
      ? graphemes(run.text)
      : graphemes(run.text).map((glyph) => withAttributes(glyph, run.attributes)),
  );
  return { characters, cursor: 0 };
}

export function textOf({ characters }: Pick<FieldText, "characters">): string {
  let [text, current] = ["", 0];
  for (const character of characters) {
    const attributes = attributesOf(character);
    if (attributes !== current) text += String.fromCharCode(PLAIN_MARKER + attributes);
    text += glyphOf(character);
    current = attributes;
  }
  return current === 0 ? text : text + String.fromCharCode(PLAIN_MARKER);
}

export function attributesOf(character: string): number {
  const attributes = character.charCodeAt(0) - PLAIN_MARKER;
  return attributes > 0 && attributes <= ALL_ATTRIBUTES ? attributes : 0;
}

export function glyphOf(character: string): string {
  return attributesOf(character) === 0 ? character : character.slice(1);
}

/** Line breaks and GOLD characters stay plain, so that they can be found. */
export function withAttributes(character: string, attributes: number): string {
  const glyph = glyphOf(character);
  return attributes === 0 || glyph < " "
    ? glyph
    : String.fromCharCode(PLAIN_MARKER + attributes) + glyph;
}

export function insert(text: FieldText, typed: string, overstrike: boolean): FieldText {
  const { characters, cursor } = text;
  const before = characters.slice(0, cursor);
  const added = fieldText(typed).characters.slice();
  // An accent that is typed joins the letter before it.
  const [last = "", first = ""] = [before.at(-1), added[0]];
  if (last && first && graphemes(glyphOf(last) + glyphOf(first)).length === 1)
    before[cursor - 1] = last + glyphOf(added.shift() ?? "");
  const struck = overstrike ? Math.min(added.length, lineEnd(text) - cursor) : 0;
  return {
    characters: before.concat(added, characters.slice(cursor + struck)),
    cursor: cursor + added.length,
  };
}

/** The start and end of what lies between the cursor and another place. */
export function rangeTo({ cursor }: FieldText, other: number): [start: number, end: number] {
  return [Math.min(cursor, other), Math.max(cursor, other)];
}

/** Undefined if nothing is selected. */
export function selectionOf(text: FieldText): [start: number, end: number] | undefined {
  return text.anchor === undefined || text.anchor === text.cursor
    ? undefined
    : rangeTo(text, text.anchor);
}

export function slice({ characters }: FieldText, [start, end]: readonly [number, number]): string {
  return textOf({ characters: characters.slice(start, end) });
}

export function remove(text: FieldText, [start, end]: readonly [number, number]): FieldText {
  return { characters: text.characters.toSpliced(start, end - start), cursor: start };
}

export function stepping(count: number): Motion {
  return ({ characters, cursor }) => Math.max(Math.min(cursor + count, characters.length), 0);
}

export const textStart: Motion = () => 0;
export const textEnd: Motion = ({ characters }) => characters.length;

export function lineStart({ characters, cursor }: FieldText): number {
  return characters.slice(0, cursor).lastIndexOf(NEWLINE) + 1;
}

export function lineEnd({ characters, cursor }: FieldText): number {
  const end = characters.indexOf(NEWLINE, cursor);
  return end < 0 ? characters.length : end;
}

export function nextWord({ characters, cursor }: FieldText): number {
  const start = characters.findIndex((_, index) => index > cursor && startsWord(characters, index));
  return start < 0 ? characters.length : start;
}

export function previousWord({ characters, cursor }: FieldText): number {
  const isEarlierStart = (_: string, index: number): boolean =>
    index < cursor && startsWord(characters, index);
  return Math.max(characters.findLastIndex(isEarlierStart), 0);
}

/** To the start of the screen line that many lines down, or as far as the text goes. */
export function byLines(count: (room: Size) => number): Motion {
  return ({ characters, cursor }, room) => {
    const starts = lineStarts(characters, room);
    const line = starts.findLastIndex((start) => start <= cursor) + count(room);
    return starts[Math.max(line, 0)] ?? characters.length;
  };
}

export function currentWord({ characters, cursor }: FieldText): string {
  const isOutside = (character: string): boolean => !/^[\p{L}\p{N}_$]/u.test(glyphOf(character));
  const start = characters.slice(0, cursor).findLastIndex(isOutside) + 1;
  const length = characters.slice(start).findIndex(isOutside);
  return characters
    .slice(start, length < 0 ? undefined : start + length)
    .map(glyphOf)
    .join("");
}

/** The screen line of the cursor, from 1. */
export function lineNumber({ characters, cursor }: FieldText, room: Size): number {
  return lineStarts(characters, room).findLastIndex((start) => start <= cursor) + 1;
}

/** Where each screen line starts. A field of one line scrolls instead of wrapping. */
export function lineStarts(characters: readonly string[], { width, height }: Size): number[] {
  if (height <= 1) return [0];
  const starts = [0];
  let [used, wordStart] = [0, 0];
  characters.forEach((character, index) => {
    const columns = graphemeWidth(glyphOf(character));
    if (startsWord(characters, index)) wordStart = index;
    // A blank after a line that is just full hangs over its end.
    const hangs = used === width && isBlank(character);
    if (used + columns > width && used > 0 && !hangs) {
      const breaksAtWord = wordStart > (starts.at(-1) ?? 0) && !isBlank(character);
      starts.push(breaksAtWord ? wordStart : index);
      used = breaksAtWord ? columnsOf(characters.slice(wordStart, index)) : 0;
    }
    used += columns;
    if (character !== NEWLINE) return;
    starts.push(index + 1);
    used = 0;
  });
  // The cursor needs a place after a last line that is full.
  return used >= width ? [...starts, characters.length] : starts;
}

/** The cursor some screen lines down or up, in its column; undefined if it is on the last or first. */
export function verticalMove(text: FieldText, room: Size, step: number): number | undefined {
  const { characters, cursor } = text;
  const starts = lineStarts(characters, room);
  const line = starts.findLastIndex((start) => start <= cursor);
  const target = Math.max(Math.min(line + step, starts.length - 1), 0);
  if (target === line) return undefined;
  const end = (starts[target + 1] ?? characters.length + 1) - 1;
  return indexAtColumn(
    characters,
    [starts[target] ?? 0, end],
    columnsOf(characters.slice(starts[line], cursor)),
  );
}

/** The character that is shown this many columns after `start`, but not beyond `end`. */
export function indexAtColumn(
  characters: readonly string[],
  [start, end]: readonly [number, number],
  column: number,
): number {
  let index = start;
  for (let used = 0; index < end; index++) {
    used += columnsOf(characters.slice(index, index + 1));
    if (used > column) break;
  }
  return index;
}

export function columnsOf(characters: readonly string[]): number {
  return characters.reduce((sum, character) => sum + graphemeWidth(glyphOf(character)), 0);
}

function startsWord(characters: readonly string[], index: number): boolean {
  return !isBlank(characters[index] ?? " ") && isBlank(characters[index - 1] ?? " ");
}

function isBlank(character: string): boolean {
  return glyphOf(character).trim() === "";
}
