// Reads a form's picture: the fixed text, and where each field and label is painted.
import { textWidth } from "../text/columns.js";
import { atColumn, type FaultList, type Position } from "../text/fault.js";
import { hasOnlyNameCharacters, startsWithLetter } from "../text/letters.js";
import { didYouMean } from "../text/near-name.js";
import {
  property,
  type ComponentDefinition,
  type PrintFrameKind,
  type Script,
} from "./definitions.js";
import { Structure, type Entity, type Field } from "./structure.js";

/** A rectangle in a picture. Rows and columns count from 0. */
export interface Area {
  readonly row: number;
  readonly column: number;
  readonly width: number;
  readonly height: number;
}

export interface Picture {
  /** The fixed text, blank where something is painted. */
  readonly rows: readonly string[];
  readonly width: number;
  readonly height: number;
  /** One area for each time that a field is painted, in reading order. */
  readonly fields: ReadonlyMap<Field, readonly Area[]>;
  readonly labels: readonly { readonly field: Field; readonly area: Area }[];
}

/** What may be a field's frame or a label's. It is one if the word in it is a name. */
const FRAME = /\[([^\s[\]{}]+) *\]|\{([^\s[\]{}]+) *\}/g;

/** A header, trailer or break frame. Its entity holds its fields and its getFocus trigger. */
export interface PrintFrame {
  readonly kind: PrintFrameKind;
  readonly entity: Entity;
  readonly picture: Picture;
}

export function readPrintFrames(
  definition: ComponentDefinition,
  structure: Structure,
  faults: FaultList,
): PrintFrame[] {
  return definition.printFrames.flatMap(({ kind, name, picture }) => {
    const entity = structure.findEntity(name);
    if (!entity) return [];
    return { kind, entity, picture: readPicture(picture, new Structure([entity]), faults, true) };
  });
}

export function isPrintFrame(entity: Entity): boolean {
  return (
    entity.properties.has("frame") || (entity.outer !== undefined && isPrintFrame(entity.outer))
  );
}

export function readPicture(
  script: Script,
  structure: Structure,
  faults: FaultList,
  ofPrintFrame: boolean = false,
): Picture {
  const reader = new PictureReader(structure, faults);
  const lastRow = script.findLastIndex(({ source }) => source.trim() !== "");
  const rows = script.slice(0, lastRow + 1).map((line, row) => reader.readRow(line, row));
  const own = structure.fields.filter(({ entity }) => isPrintFrame(entity) === ofPrintFrame);
  for (const field of own) reader.placeByNumber(field);
  const { fields, labels } = reader;
  const areas = [...[...fields.values()].flat(), ...labels.map(({ area }) => area)];
  return {
    rows,
    width: Math.max(0, ...rows.map(textWidth), ...areas.map((area) => area.column + area.width)),
    height: Math.max(rows.length, ...areas.map((area) => area.row + area.height)),
    fields,
    labels,
  };
}

class PictureReader {
  readonly fields = new Map<Field, Area[]>();
  readonly labels: { field: Field; area: Area }[] = [];
  private readonly tags: ReadonlyMap<string | undefined, Field>;

  constructor(
    private readonly structure: Structure,
    private readonly faults: FaultList,
  ) {
    this.tags = new Map(structure.fields.map((field) => [property(field, "tag"), field]));
  }

  readRow(line: Position, row: number): string {
    const text = expandTabs(line.source);
    const blank = (
      frame: string,
      fieldName: string | undefined,
      labelName: string | undefined,
      index: number,
    ): string => {
      const name = fieldName ?? labelName ?? "";
      if (!hasOnlyNameCharacters(name)) return frame;
      const field = this.tags.get(name) ?? this.structure.findField(name);
      if (!field) {
        if (fieldName && startsWithLetter(name))
          this.reportUnknown(name, atColumn(line, index + 2));
        return frame;
      }
      const area = {
        row,
        column: textWidth(text.slice(0, index)),
        width: textWidth(frame),
        height: 1,
      };
      if (fieldName) this.paint(field, area);
      else this.labels.push({ field, area });
      return " ".repeat(area.width);
    };
    return text.replace(FRAME, blank).trimEnd();
  }

  placeByNumber(field: Field): void {
    const [at, size] = [field.properties.get("at"), field.properties.get("size")];
    if (at && size) {
      const [width = 1, height = 1] = size.text.split(",").map(Number);
      const areas = at.text
        .trim()
        .split(/ +/)
        .map((place): Area => {
          const [row = 1, column = 1] = place.split(",").map(Number);
          return { row: row - 1, column: column - 1, width, height };
        });
      this.fields.set(field, [...(this.fields.get(field) ?? []), ...areas]);
    } else if (at ?? size) {
      this.faults.error(field.position, "a field placed by number needs both at and size");
    }
  }

  /**
   * Records a painted row of a field. A row directly under the field's last area extends that area, up to `lines` rows.
   */
  private paint(field: Field, area: Area): void {
    const areas = this.fields.get(field) ?? [];
    const lines = Number(property(field, "lines") ?? 1);
    const index = areas.findIndex(
      ({ row, column, height }) =>
        height < lines && column === area.column && row + height === area.row,
    );
    const above = areas[index];
    if (above) areas[index] = { ...above, height: above.height + 1 };
    else areas.push(area);
    this.fields.set(field, areas);
  }

  private reportUnknown(name: string, position: Position): void {
    const known = this.structure.fields.map((field) =>
      name.includes(".") ? `${field.name}.${field.entity.name}` : field.name,
    );
    this.faults.error(position, `the component has no field ${name}${didYouMean(name, known)}`);
  }
}

function expandTabs(line: string): string {
  return line
    .split("\t")
    .reduce((done, next) => done + " ".repeat(8 - (textWidth(done) % 8)) + next);
}
