// Draws an exported picture as a source's picture.
import type { ExportedPicture, Frame } from "./frames.js";

export interface DrawnPicture {
  readonly text: string;
  /** The properties that fields need in order to be painted as drawn, by `FIELD.ENTITY`. */
  readonly fieldProperties: ReadonlyMap<string, Readonly<Record<string, string>>>;
}

export function drawPicture({ cells, frames }: ExportedPicture): DrawnPicture {
  const artist = new Artist(cells, frames);
  for (const frame of frames) artist.draw(frame, "");
  const rows = Array.from(cells, (row: readonly (string | undefined)[] = []) =>
    Array.from(row, (cell) => cell ?? " ")
      .join("")
      .trimEnd(),
  );
  return { text: rows.join("\n"), fieldProperties: artist.fieldProperties };
}

class Artist {
  readonly fieldProperties = new Map<string, Record<string, string>>();
  private tagCount = 0;

  constructor(
    private readonly cells: string[][],
    private readonly frames: readonly Frame[],
  ) {}

  draw(frame: Frame, entity: string): void {
    if (frame.type === "E") {
      for (const inner of frame.inner) this.draw(inner, frame.name.split(".")[0] ?? "");
      this.repeatOccurrence(frame);
    } else if (frame.type === "F") {
      this.drawField(frame, `${frame.name}.${entity}`);
    } else if (frame.type === "L") {
      const text = frame.properties.get("LAB") ?? this.bracket(frame.name, frame.width, "{}") ?? "";
      this.write(frame.row, frame.column, [...text].slice(0, frame.width));
    }
  }

  private drawField({ row, column, width, height }: Frame, name: string): void {
    const text = this.bracket(name, width, "[]");
    if (text === undefined)
      return this.set(name, { at: `${row + 1},${column + 1}`, size: `${width},${height}` });
    if (height > 1) this.set(name, { lines: String(height) });
    for (let line = 0; line < height; line++) this.write(row + line, column, [...text]);
  }

  /** The field's name between brackets: its shortest safe spelling, or else a tag. */
  private bracket(name: string, width: number, [open, close]: string): string | undefined {
    const [field = "", entity = ""] = name.split(".");
    const room = width - 2;
    const spelling =
      this.frames.length === 1 && this.frames[0]?.name.split(".")[0] === entity
        ? field
        : `${field}.${entity}`;
    const text = spelling.length <= room ? spelling : this.tagOf(`${field}.${entity}`, room);
    return text === undefined ? undefined : `${open}${text.padEnd(room)}${close}`;
  }

  private tagOf(name: string, room: number): string | undefined {
    const tag = this.fieldProperties.get(name)?.tag ?? (this.tagCount++ + 10).toString(36);
    if (tag.length > room) return undefined;
    this.set(name, { tag });
    return tag;
  }

  /** The export holds one occurrence and the size of the whole; a source shows them all. */
  private repeatOccurrence({ row, column, width, height, properties }: Frame): void {
    const across = Number(properties.get("HOC")) || width;
    const down = Number(properties.get("VOC")) || height;
    const first = Array.from(
      { length: down },
      (_, line) => this.cells[row + line]?.slice(column, column + across) ?? [],
    );
    for (let top = 0; top + down <= height; top += down) {
      for (let left = 0; left + across <= width; left += across) {
        first.forEach((line, index) => this.write(row + top + index, column + left, line));
      }
    }
  }

  private write(row: number, column: number, characters: readonly string[]): void {
    const cells = (this.cells[row] ??= []);
    characters.forEach((character, index) => (cells[column + index] = character));
  }

  private set(name: string, properties: Record<string, string>): void {
    this.fieldProperties.set(name, { ...this.fieldProperties.get(name), ...properties });
  }
}
