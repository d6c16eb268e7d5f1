// Reads the picture of an exported component: text, with the frames of entities, fields and labels in it.
import { List, idPart, valuePart } from "../../values/list.js";
import { FRAME_MARK } from "../export-file.js";

export interface Frame {
  /** E for an entity, F for a field, L for a label. */
  readonly type: string;
  readonly name: string;
  readonly row: number;
  readonly column: number;
  readonly width: number;
  readonly height: number;
  readonly properties: ReadonlyMap<string, string>;
  /** For an entity, the frames inside it. */
  readonly inner: Frame[];
}

export interface ExportedPicture {
  /** The text, a character a cell. */
  readonly cells: string[][];
  readonly frames: readonly Frame[];
}

export function readFrames(picture: string): ExportedPicture {
  const all: Frame[] = [];
  const cells = picture.split("\n").map((line, row) => {
    const text: string[] = [];
    line.split(FRAME_MARK).forEach((piece, index) => {
      if (index % 2 === 0) return void text.push(...piece);
      const frame = frameOf(piece, row, text.length);
      all.push(frame);
      // The frames that hold others start where they stand and take no room of their own.
      if ("FL".includes(frame.type)) text.push(..." ".repeat(frame.width));
    });
    return text;
  });
  return { cells, frames: nest(all) };
}

function frameOf(text: string, row: number, column: number): Frame {
  const properties = new Map(
    List.parse(text)
      .items()
      .map((item) => [idPart(item), valuePart(item)]),
  );
  const size = (name: string): number => Math.min(Number(properties.get(name)) || 1, 9999);
  return {
    type: properties.get("TYP") ?? "",
    name: properties.get("NAM")?.toUpperCase() ?? "",
    row,
    column,
    width: size("WID"),
    height: size("HEI"),
    properties,
    inner: [],
  };
}

function nest(frames: readonly Frame[]): Frame[] {
  const outermost: Frame[] = [];
  frames.forEach((frame, index) => {
    const outer = frames
      .slice(0, index)
      .findLast((other) => other.type === "E" && contains(other, frame));
    (outer?.inner ?? outermost).push(frame);
  });
  return outermost;
}

function contains(outer: Frame, { row, column }: Frame): boolean {
  return (
    row >= outer.row &&
    row < outer.row + outer.height &&
    column >= outer.column &&
    column < outer.column + outer.width
  );
}
