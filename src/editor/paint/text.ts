// Paints a text in an area: wrapped or scrolled, with its attributes and its selection.
import type { Area } from "../../sources/picture.js";
import { ATTRIBUTES } from "../../values/attributes.js";
import type { Alignment } from "../../values/field-layout.js";
import { goldSign, NEWLINE } from "../../values/gold.js";
import {
  attributesOf,
  columnsOf,
  glyphOf,
  lineStarts,
  selectionOf,
  type FieldText,
} from "../field-text.js";
import type { Grid, Point, Style } from "../grid.js";

export interface Look {
  readonly style: Style;
  /** The style of GOLD characters. */
  readonly profileStyle: Style;
  readonly selectionStyle?: Style;
  /** Whether spaces, tabs and line breaks show. */
  readonly viewMode?: boolean;
}

interface Shown {
  readonly characters: readonly string[];
  /** Where each line in view starts, and then where the last of them ends. */
  readonly starts: readonly number[];
  readonly selection?: readonly [number, number];
}

const BLANK_SIGNS: Readonly<Record<string, string>> = { " ": "·", "\t": "→", [NEWLINE]: "¶" };

export function paintText(
  grid: Grid,
  area: Area,
  characters: readonly string[],
  alignment: Alignment,
  look: Look,
): void {
  paintLines(grid, area, { characters, starts: lineStarts(characters, area) }, alignment, look);
}

/** Paints the text that has the cursor. Gives where the cursor is, and how far the text has scrolled. */
export function paintFocused(
  grid: Grid,
  area: Area,
  text: FieldText,
  scrolled: number,
  look: Look,
): { cursor: Point; scroll: number } {
  const { characters, cursor } = text;
  const isWrapped = area.height > 1;
  const all = lineStarts(characters, area);
  const line = all.findLastIndex((start) => start <= cursor);
  const scroll = isWrapped
    ? Math.max(Math.min(scrolled, line), line - area.height + 1)
    : scrollSideways(area, text, scrolled);
  const starts = isWrapped ? all.slice(scroll, scroll + area.height + 1) : [scroll];
  const row = isWrapped ? line - scroll : 0;
  paintLines(grid, area, { characters, starts, selection: selectionOf(text) }, "left", look);
  const column = area.column + columnsOf(characters.slice(starts[row], cursor));
  return { cursor: { row: area.row + row, column }, scroll };
}

/** After a text that just fills its field the cursor stands outside, so that all of the text shows. */
function scrollSideways(
  { width }: Area,
  { characters, cursor }: FieldText,
  scrolled: number,
): number {
  const room = cursor === characters.length ? width : width - 1;
  let scroll = Math.max(Math.min(scrolled, cursor), cursor - width);
  while (scroll < cursor && columnsOf(characters.slice(scroll, cursor)) > room) scroll++;
  return scroll;
}

function paintLines(grid: Grid, area: Area, shown: Shown, alignment: Alignment, look: Look): void {
  const { characters, starts, selection: [from, to] = [0, 0] } = shown;
  const right = area.column + area.width;
  grid.fill(area, look.style);
  starts.slice(0, area.height).forEach((start, index) => {
    const line = characters.slice(
      start,
      Math.min(starts[index + 1] ?? Infinity, start + area.width),
    );
    const spare = Math.max(area.width - columnsOf(line), 0);
    let column =
      area.column + (alignment === "right" ? spare : alignment === "center" ? spare >> 1 : 0);
    for (const [offset, character] of line.entries()) {
      const isSelected = start + offset >= from && start + offset < to;
      const [glyph, style] = appearanceOf(character, isSelected, look);
      const next = grid.write({ row: area.row + index, column }, glyph, style, right);
      if (next === column) return;
      column = next;
    }
  });
}

function appearanceOf(character: string, isSelected: boolean, look: Look): [string, Style] {
  const glyph = glyphOf(character);
  const sign = goldSign(glyph);
  const style = (isSelected && look.selectionStyle) || (sign ? look.profileStyle : look.style);
  const blank = BLANK_SIGNS[glyph] && (look.viewMode ? BLANK_SIGNS[glyph] : " ");
  return [sign ?? blank ?? glyph, withAttributeStyle(style, attributesOf(character))];
}

/**
 * Applies text attributes to a style. In a field that is underlined as a whole, underlined text loses its underline.
 */
export function withAttributeStyle(style: Style, attributes: number): Style {
  if (attributes === 0) return style;
  return {
    ...style,
    bold: style.bold || (attributes & ATTRIBUTES.bold) !== 0,
    italic: style.italic || (attributes & ATTRIBUTES.italic) !== 0,
    underline: Boolean(style.underline) !== ((attributes & ATTRIBUTES.underline) !== 0),
  };
}
