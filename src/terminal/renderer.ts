// Writes what differs between two screens. This is the only module that moves a terminal's cursor.
import { CONTINUATION, type Grid, type Point } from "../editor/grid.js";
import type { Device } from "./device.js";

const SAVE_CURSOR = "\x1b7";
const RESTORE_CURSOR = "\x1b8";
const PLAIN = "\x1b[m";
/** Unchanged cells up to this many are written again, which is shorter than moving over them. */
const BRIDGED_CELLS = 3;

/** What the terminal shows: each cell's character and the sequence of its style. */
interface Cells {
  readonly width: number;
  readonly characters: string[];
  readonly renditions: string[];
}

export class Renderer {
  private shown: Cells | undefined;
  private position: Point | undefined;
  private rendition = "";
  private isCursorVisible: boolean | undefined;
  private output = "";

  constructor(private readonly device: Device) {}

  invalidate(): void {
    this.shown = undefined;
  }

  /** The bytes that make the terminal show this grid. */
  render(grid: Grid): string {
    const { width, characters, cursor } = grid;
    const wanted = {
      width,
      characters,
      renditions: grid.styles.map((style) => this.device.rendition(style)),
    };
    this.output = "";
    const shown =
      this.shown?.characters.length === characters.length && this.shown.width === width
        ? this.shown
        : this.clear(wanted);
    if (cursor) this.echo(shown, wanted, cursor);
    const atCursor = this.isAt(cursor)
      ? { output: this.output, rendition: this.rendition }
      : undefined;
    for (let row = 0; row < grid.height; row++) this.updateRow(shown, wanted, row);
    if (atCursor && !this.isAt(cursor)) {
      // Saving and restoring brings back the style too, ready for the next character.
      this.output =
        atCursor.output + SAVE_CURSOR + this.output.slice(atCursor.output.length) + RESTORE_CURSOR;
      [this.position, this.rendition] = [cursor, atCursor.rendition];
    }
    this.placeCursor(wanted, cursor);
    this.shown = wanted;
    return this.output;
  }

  private clear({ width, characters }: Cells): Cells {
    this.output += PLAIN + this.device.terminfo.sequence("clear_screen");
    [this.position, this.rendition, this.isCursorVisible] = [undefined, PLAIN, undefined];
    return {
      width,
      characters: characters.map(() => " "),
      renditions: characters.map(() => PLAIN),
    };
  }

  /** Handles a character typed at the cursor first, and lets the terminal shift the text after it. */
  private echo(shown: Cells, wanted: Cells, { row, column }: Point): void {
    const from = this.position;
    const count = column - (from?.column ?? column);
    if (from?.row !== row || count < 1 || count > 2) return;
    const start = row * wanted.width + from.column;
    let end = (row + 1) * wanted.width;
    while (end > start && isSame(shown, wanted, end - 1)) end--;
    const shift = this.shiftSequence(end - start - count, count);
    if (
      shift !== "" &&
      end - start - count > shift.length &&
      isShifted(shown, wanted, start, end, count)
    ) {
      this.output += shift;
      shown.characters
        .copyWithin(start + count, start, end - count)
        .fill("\0", start, start + count);
      shown.renditions.copyWithin(start + count, start, end - count);
    }
    this.updateRow(shown, wanted, row);
    this.moveTo({ row, column });
  }

  /** Deletes cells further on in the line and inserts as many at the cursor, so the rest stays put. */
  private shiftSequence(distance: number, count: number): string {
    const { terminfo } = this.device;
    const [remove, insert] = [
      terminfo.sequence("parm_dch", count),
      terminfo.sequence("parm_ich", count),
    ];
    return remove && insert && distance > 0
      ? `\x1b[${distance}C${remove}\x1b[${distance}D${insert}`
      : "";
  }

  private updateRow(shown: Cells, wanted: Cells, row: number): void {
    const [first, end] = [row * wanted.width, (row + 1) * wanted.width];
    for (let start = first; start < end; start++) {
      if (isSame(shown, wanted, start)) continue;
      if (wanted.characters[start] === CONTINUATION) start--;
      const runEnd = endOfRun(shown, wanted, start, end);
      this.moveTo({ row, column: start - first });
      this.select(wanted.renditions[start] ?? PLAIN);
      const run = wanted.characters.slice(start, runEnd);
      this.output += this.device.encode(run);
      shown.characters.splice(start, run.length, ...run);
      shown.renditions.fill(this.rendition, start, runEnd);
      // Terminals disagree on where the cursor is after the last column.
      this.position = runEnd < end ? { row, column: runEnd - first } : undefined;
      start = runEnd - 1;
    }
  }

  private placeCursor(wanted: Cells, cursor: Point | undefined): void {
    if (cursor) {
      this.moveTo(cursor);
      // Selected now, so that the echo of the next key need not.
      this.select(wanted.renditions[cursor.row * wanted.width + cursor.column] ?? PLAIN);
    }
    if (this.isCursorVisible === (cursor !== undefined)) return;
    this.isCursorVisible = cursor !== undefined;
    this.output += this.device.terminfo.sequence(cursor ? "cursor_normal" : "cursor_invisible");
  }

  private isAt(point: Point | undefined): boolean {
    return (
      point !== undefined &&
      this.position?.row === point.row &&
      this.position.column === point.column
    );
  }

  private moveTo(point: Point): void {
    const back = this.position?.row === point.row ? this.position.column - point.column : -1;
    const isNear = back >= 0 && back <= BRIDGED_CELLS;
    this.output += isNear
      ? "\b".repeat(back)
      : this.device.terminfo.sequence("cursor_address", point.row, point.column);
    this.position = point;
  }

  private select(rendition: string): void {
    if (rendition !== this.rendition) this.output += rendition;
    this.rendition = rendition;
  }
}

function isSame(shown: Cells, wanted: Cells, index: number, wantedIndex: number = index): boolean {
  return (
    shown.characters[index] === wanted.characters[wantedIndex] &&
    shown.renditions[index] === wanted.renditions[wantedIndex]
  );
}

function isShifted(
  shown: Cells,
  wanted: Cells,
  start: number,
  end: number,
  count: number,
): boolean {
  if ([start, end - count, end].some((index) => shown.characters[index] === CONTINUATION))
    return false;
  for (let index = start; index < end - count; index++)
    if (!isSame(shown, wanted, index, index + count)) return false;
  return true;
}

/** Where the changed cells of one style that begin at `start` end. */
function endOfRun(shown: Cells, wanted: Cells, start: number, rowEnd: number): number {
  let end = start + 1;
  for (let index = end; index < rowEnd && index - end <= BRIDGED_CELLS; index++) {
    if (wanted.renditions[index] !== wanted.renditions[start]) break;
    if (
      !isSame(shown, wanted, index) ||
      (index === end && wanted.characters[index] === CONTINUATION)
    )
      end = index + 1;
  }
  return end;
}
