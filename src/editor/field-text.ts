// The text of a Unifield with its cursor, and the changes that can be made to it.
import { graphemes, graphemeWidth } from "../text/columns.js";
import { NEWLINE } from "../values/gold.js";

export interface FieldText {
  /** As a user sees them: a letter with its accents is one. */
  readonly characters: readonly string[];
  /** How many characters are before the cursor. */
  readonly cursor: number;
}

/** Where a move ends. */
export type Motion = (text: FieldText) => number;

export function fieldText(text: string): FieldText {
  return { characters: graphemes(text.replace(/\r?\n/g, NEWLINE)), cursor: 0 };
}

export function textOf({ characters }: FieldText): string {
  return characters.join("");
}

export function insert(
  { characters, cursor }: FieldText,
  typed: string,
  overstrike: boolean,
): FieldText {
  // Split again, because an accent that is typed joins the letter before it.
  const before = graphemes(characters.slice(0, cursor).join("") + typed);
  const struck = overstrike
    ? Math.min(before.length - cursor, lineEnd({ characters, cursor }) - cursor)
    : 0;
  return { characters: [...before, ...characters.slice(cursor + struck)], cursor: before.length };
}

/** Removes what is between the cursor and where the motion ends. */
export function remove(text: FieldText, motion: Motion): { text: FieldText; removed: string } {
  const [start, end] = [Math.min(text.cursor, motion(text)), Math.max(text.cursor, motion(text))];
  return {
    text: { characters: text.characters.toSpliced(start, end - start), cursor: start },
    removed: text.characters.slice(start, end).join(""),
  };
}

export const nextCharacter: Motion = ({ characters, cursor }) =>
  Math.min(cursor + 1, characters.length);
export const previousCharacter: Motion = ({ cursor }) => Math.max(cursor - 1, 0);
export const textStart: Motion = () => 0;
export const textEnd: Motion = ({ characters }) => characters.length;
export const lineStart: Motion = ({ characters, cursor }) =>
  characters.slice(0, cursor).lastIndexOf(NEWLINE) + 1;

export const lineEnd: Motion = ({ characters, cursor }) => {
  const end = characters.indexOf(NEWLINE, cursor);
  return end < 0 ? characters.length : end;
};

export const nextWord: Motion = ({ characters, cursor }) => {
  const start = characters.findIndex((_, index) => index > cursor && startsWord(characters, index));
  return start < 0 ? characters.length : start;
};

export const previousWord: Motion = ({ characters, cursor }) =>
  Math.max(
    characters.findLastIndex((_, index) => index < cursor && startsWord(characters, index)),
    0,
  );

/** Where each screen line starts when the text is wrapped to this width. */
export function wrappedLineStarts(characters: readonly string[], width: number): number[] {
  const starts = [0];
  let [used, wordStart] = [0, 0];
  characters.forEach((character, index) => {
    if (startsWord(characters, index)) wordStart = index;
    if (used + graphemeWidth(character) > width && used > 0) {
      const breaksAtWord = wordStart > (starts.at(-1) ?? 0) && character.trim() !== "";
      starts.push(breaksAtWord ? wordStart : index);
      used = breaksAtWord ? columnsOf(characters.slice(wordStart, index)) : 0;
    }
    used += graphemeWidth(character);
    if (character !== NEWLINE) return;
    starts.push(index + 1);
    used = 0;
  });
  // The cursor needs a place after a last line that is full.
  return used >= width ? [...starts, characters.length] : starts;
}

/** The cursor one screen line down or up; undefined if there is no such line. */
export function verticalMove(
  { characters, cursor }: FieldText,
  width: number,
  step: 1 | -1,
): number | undefined {
  const starts = wrappedLineStarts(characters, width);
  const line = starts.findLastIndex((start) => start <= cursor);
  const start = starts[line + step];
  if (start === undefined) return undefined;
  const end = (starts[line + step + 1] ?? characters.length + 1) - 1;
  return Math.min(start + cursor - (starts[line] ?? 0), end);
}

export function columnsOf(characters: readonly string[]): number {
  return characters.reduce((sum, character) => sum + graphemeWidth(character), 0);
}

function startsWord(characters: readonly string[], index: number): boolean {
  return characters[index]?.trim() !== "" && (characters[index - 1] ?? " ").trim() === "";
}
