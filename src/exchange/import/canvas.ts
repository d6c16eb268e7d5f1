// The cells of a picture that is being drawn, and which of them are taken.
import type { Area } from "../../sources/picture.js";

export type Alignment = "left" | "centre" | "right";

export class Canvas {
  private readonly rows: (string | undefined)[][] = [];
  private readonly taken = new Set<string>();

  /** Brackets around a name would be read as a field, so fixed text has parentheses there. */
  writeText(row: number, column: number, text: string): void {
    const plain = text.replace(/[[{]([\p{L}\p{N}_$#.]+ *)[\]}]/gu, "($1)");
    [...plain].forEach((character, index) => {
      const isFree = !this.taken.has(`${row},${column + index}`);
      if (character !== " " && isFree) (this.rows[row] ??= [])[column + index] = character;
    });
  }

  /** Keeps text and other frames out of an area, and paints each of its rows. */
  claim({ row, column, width, height }: Area, painting: string = ""): void {
    const characters = [...painting];
    for (let line = row; line < row + height; line++) {
      for (let index = 0; index < width; index++) {
        const cell = `${line},${column + index}`;
        if (!this.taken.has(cell)) (this.rows[line] ??= [])[column + index] = characters[index];
        this.taken.add(cell);
      }
    }
  }

  isUnclaimed({ row, column, width, height }: Area): boolean {
    for (let line = row; line < row + height; line++) {
      for (let index = 0; index < width; index++)
        if (this.taken.has(`${line},${column + index}`)) return false;
    }
    return true;
  }

  /** A proportional font fits more text in a label than cells do, so a label may spread into blank ones. */
  widen(area: Area, wanted: number): Area {
    let { column, width } = area;
    const isBlank = (at: number): boolean =>
      at >= 0 && this.isUnclaimed({ ...area, column: at, width: 1 }) && !this.rows[area.row]?.[at];
    while (width < wanted && isBlank(column + width) && isBlank(column + width + 1)) width++;
    while (width < wanted && isBlank(column - 1) && (column === 1 || isBlank(column - 2)))
      [column, width] = [column - 1, width + 1];
    return { ...area, column, width };
  }

  writeLabel(area: Area, text: string, alignment: Alignment): void {
    const length = (line: string): number => [...line].length;
    let wanted = Math.max(area.width, ...text.split(/\s/).map(length));
    while (wrap(text, wanted).length > area.height && wanted < length(text)) wanted++;
    const { row, column, width, height } = this.widen(area, wanted);
    const lines = wrap(text, width);
    const fitted = [...lines.slice(0, height - 1), lines.slice(height - 1).join(" ")];
    fitted.forEach((line, index) => {
      const spare = Math.max(0, width - length(line));
      const indent = { left: 0, centre: Math.floor(spare / 2), right: Math.max(0, spare - 1) }[
        alignment
      ];
      this.writeText(row + index, column + indent, [...line].slice(0, width).join(""));
    });
  }

  /** A box, or a line if the area is too thin for one. */
  drawBorder({ row, column, width, height }: Area): void {
    if (height === 1) return this.writeText(row, column, "─".repeat(width));
    for (let line = 0; line < height; line++) {
      const [left, middle = " ", right] = line === 0 ? "┌─┐" : line === height - 1 ? "└─┘" : "│ │";
      this.writeText(
        row + line,
        column,
        width === 1 ? "│" : `${left}${middle.repeat(width - 2)}${right}`,
      );
    }
  }

  /** The text of the rows, without the blank ones at the end. */
  text(): string {
    const lineOf = (cells: readonly (string | undefined)[] = []): string =>
      Array.from(cells, (cell) => cell ?? " ")
        .join("")
        .trimEnd();
    return Array.from(this.rows, lineOf).join("\n").trimEnd();
  }
}

function wrap(text: string, width: number): string[] {
  return text.split(/[\r\n]+/).flatMap((paragraph) => {
    const lines: string[] = [];
    for (const word of paragraph.trim().split(/\s/)) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && [...longer].length <= width) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    return lines;
  });
}
