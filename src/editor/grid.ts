import { graphemes, graphemeWidth } from "../text/columns.js";

export interface Style {
  /** One of the 256 terminal colours. */
  readonly foreground?: number;
  readonly background?: number;
  readonly bold?: boolean;
  readonly dim?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly inverse?: boolean;
  readonly blink?: boolean;
}

export interface Point {
  readonly row: number;
  readonly column: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Rectangle = Point & Size;

export function isInside({ row, column }: Point, box: Rectangle): boolean {
  const [down, across] = [row - box.row, column - box.column];
  return down >= 0 && down < box.height && across >= 0 && across < box.width;
}

export function overlaps(one: Rectangle, other: Rectangle): boolean {
  const sharesRows = one.row < other.row + other.height && other.row < one.row + one.height;
  return (
    sharesRows && one.column < other.column + other.width && other.column < one.column + one.width
  );
}

export function relativeTo(origin: Point, { row, column }: Point): Point {
  return { row: row - origin.row, column: column - origin.column };
}

/** The second cell of a character that is two columns wide. */
export const CONTINUATION = "";

/** The cells that a screen shows. A grid cannot hold a control character, so no data can send the terminal commands. */
export class Grid implements Size {
  readonly characters: string[];
  readonly styles: Style[];
  /** The boxes that have been drawn on the grid since this list was last emptied. */
  readonly boxes: Rectangle[] = [];
  /** The cursor's position; undefined hides the cursor. */
  cursor: Point | undefined;

  constructor(
    readonly width: number,
    readonly height: number,
    background: Style | Grid = {},
  ) {
    const isGrid = background instanceof Grid;
    this.characters = isGrid
      ? background.characters.slice()
      : Array<string>(width * height).fill(" ");
    this.styles = isGrid
      ? background.styles.slice()
      : Array<Style>(width * height).fill(background);
  }

  clone(): Grid {
    return new Grid(this.width, this.height, this);
  }

  /** Writes what fits before the column `end`, and gives the column after the text. */
  write({ row, column }: Point, text: string, style: Style, end: number = this.width): number {
    const isOne = text.length === 1;
    for (const grapheme of isOne ? [text] : graphemes(text)) {
      const width = graphemeWidth(grapheme);
      if (column + width > end) break;
      this.put(row, column, visible(grapheme), style);
      if (width === 2) this.put(row, column + 1, CONTINUATION, style);
      column += width;
    }
    return column;
  }

  fill({ row, column, width, height }: Rectangle, style: Style, character: string = " "): void {
    const [first, last] = [Math.max(column, 0), Math.min(column + width, this.width) - 1];
    const bottom = Math.min(row + height, this.height);
    for (let line = Math.max(row, 0); line < bottom && first <= last; line++) {
      // Only at the two ends can a wide character be cut in two.
      this.put(line, first, character, style);
      const start = line * this.width;
      this.characters.fill(character, start + first, start + last + 1);
      this.styles.fill(style, start + first, start + last + 1);
      this.put(line, last, character, style);
    }
  }

  /** Copies a part of another grid. A wide character that an edge cuts in two is left out. */
  copy(source: Grid, from: Rectangle, to: Point): void {
    for (let down = 0; down < from.height; down++) {
      const start = (from.row + down) * source.width + from.column;
      for (let across = 0; across < from.width; across++) {
        const character = source.characters[start + across] ?? " ";
        const isCut =
          (across === 0 && character === CONTINUATION) ||
          (across === from.width - 1 && source.characters[start + across + 1] === CONTINUATION);
        this.put(
          to.row + down,
          to.column + across,
          isCut ? " " : character,
          source.styles[start + across] ?? {},
        );
      }
    }
  }

  contains(point: Point): boolean {
    return isInside(point, { row: 0, column: 0, width: this.width, height: this.height });
  }

  characterAt({ row, column }: Point): string | undefined {
    return column >= 0 && column < this.width
      ? this.characters[row * this.width + column]
      : undefined;
  }

  /** The text of each row, without trailing spaces. */
  lines(): string[] {
    return Array.from({ length: this.height }, (_, row) =>
      this.characters
        .slice(row * this.width, (row + 1) * this.width)
        .join("")
        .trimEnd(),
    );
  }

  private put(row: number, column: number, character: string, style: Style): void {
    if (row < 0 || row >= this.height || column < 0 || column >= this.width) return;
    const index = row * this.width + column;
    const { characters } = this;
    // Overwriting half of a wide character blanks its other half.
    if (characters[index] === CONTINUATION && character !== CONTINUATION)
      characters[index - 1] = " ";
    if (characters[index + 1] === CONTINUATION) characters[index + 1] = " ";
    characters[index] = character;
    this.styles[index] = style;
  }
}

/** ASCII, Latin letters, dashes, arrows and box drawing, for which the slow patterns below need not be built. */
function isSurelyVisible(code: number): boolean {
  if (code < 0x300) return code >= 0x20 && (code < 0x7f || (code >= 0xa0 && code !== 0xad));
  return (code >= 0x2010 && code <= 0x2027) || (code >= 0x2190 && code <= 0x25ff);
}

function visible(grapheme: string): string {
  if (grapheme.length === 1 && isSurelyVisible(grapheme.charCodeAt(0))) return grapheme;
  if (/^[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/u.test(grapheme)) return "·";
  return /^\p{M}/u.test(grapheme) ? ` ${grapheme}` : grapheme;
}
