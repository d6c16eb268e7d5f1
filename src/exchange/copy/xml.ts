// Uniface's XML format as the source or the target of a copy.
import { createReadStream, existsSync } from "node:fs";
import type { Column, Row } from "../../database/connector.js";
import { primaryColumns, type EntityTable } from "../../database/tables.js";
import { UserError } from "../../text/fault.js";
import { plural } from "../../text/plural.js";
import { parseNumeric } from "../../values/decimal.js";
import { parseUnambiguous } from "../../values/moment-parse.js";
import { baseTypeOf, type DataType, type Value } from "../../values/value.js";
import { readBoolean } from "../csv/spellings.js";
import { readExportFile, type ExportRecord } from "../export-file.js";
import {
  FILE_END,
  fileStart,
  record,
  TABLE_END,
  tableStart,
  type FieldDescriptor,
} from "../export-writer.js";
import { badValue, cellText, readBase64, withProcLineBreaks } from "./cell-text.js";
import type { TargetOptions } from "./database.js";
import { DraftFile } from "./draft-file.js";
import { atPosition, type CopyRecord, type Model, type Target } from "./records.js";

const TYPE_LETTERS: Readonly<Partial<Record<DataType, string>>> = {
  numeric: "N",
  float: "F",
  boolean: "B",
  date: "D",
  time: "T",
  datetime: "E",
  lineardate: "LD",
  lineartime: "LT",
  lineardatetime: "LE",
  raw: "R",
  image: "I",
};
/** Enough of a file's end to hold its last tag. */
const TAIL_CHARACTERS = 256;

/** A field that a record leaves out is empty. */
export async function* readXml(
  file: string,
  model: Model,
  { lenient = false, warn }: TargetOptions,
): AsyncGenerator<CopyRecord> {
  const omissions = new Map<string, number>();
  const omit = (cause: string): void => void omissions.set(cause, (omissions.get(cause) ?? 0) + 1);
  for await (const found of readExportFile(file)) {
    const { position } = found;
    yield atPosition(position, () => {
      const mapping = model.tableOf(`${found.table}.${found.model}`);
      const row = rowOf(found, mapping, lenient, omit);
      return { mapping, row, columns: mapping.table.columns, position, isTrusted: true };
    });
  }
  for (const [cause, count] of omissions)
    warn?.(`${file}: ${cause}, and is left out of ${plural(count, "record")}`);
}

function rowOf(
  { values }: ExportRecord,
  { entity, fields, table }: EntityTable,
  lenient: boolean,
  omit: (cause: string) => void,
): Row {
  const row = table.columns.map((): Value => null);
  for (const [name, text] of values) {
    const column = table.columns[fields.findIndex((field) => field.name === name.toUpperCase())];
    const value = column && valueOf(text, column);
    if (!column) omit(`${name} is no database field of ${entity.name}`);
    else if (value !== undefined) row[column.index] = value;
    else if (lenient) omit(`${name}.${entity.name} is not a valid ${column.type}`);
    else
      throw badValue(
        column,
        text,
        `which is not a valid ${column.type}; --lenient leaves such values out`,
      );
  }
  return row;
}

function valueOf(text: string, column: Column): Value | undefined {
  const type = baseTypeOf(column.type);
  if (type === "string" || type === "any") return withProcLineBreaks(text);
  if (text.trim() === "") return null;
  if (type === "numeric") return parseNumeric(text);
  if (type === "boolean") return readBoolean(text.trim());
  return type === "raw" ? readBase64(text) : parseUnambiguous(text.trim(), type);
}

export class XmlTarget implements Target {
  private readonly draft: DraftFile;
  private hasTable = false;

  constructor(
    private readonly file: string,
    private readonly appends: boolean,
  ) {
    this.draft = new DraftFile(file);
  }

  async begin(mapping: EntityTable): Promise<void> {
    await this.endTable();
    this.hasTable = true;
    const { name, model } = mapping.entity;
    await this.draft.write(tableStart(name, model, descriptorsOf(mapping)));
  }

  write({ mapping, row }: CopyRecord): Promise<void> {
    return this.draft.write(
      record(mapping.fields.map(({ name }, index) => [name, cellText(row[index] ?? null)])),
    );
  }

  async finish(): Promise<void> {
    await this.endTable();
    await this.draft.write(FILE_END);
    await this.draft.close();
    await this.draft.publish();
  }

  abandon(): Promise<void> {
    return this.draft.discard();
  }

  /** Before the first table, this starts the file. */
  private async endTable(): Promise<void> {
    if (this.hasTable) await this.draft.write(TABLE_END);
    else if (this.appends && existsSync(this.file)) await this.copyAllButEnd();
    else await this.draft.write(fileStart("data"));
  }

  private async copyAllButEnd(): Promise<void> {
    const refusal = new UserError(
      `cannot append to ${this.file}: it is no file of Uniface data in UTF-8`,
    );
    let tail = "";
    for await (const piece of createReadStream(this.file, "utf8") as AsyncIterable<string>) {
      const isForeign =
        tail === "" && /<UNIFACE[^>]*repversion|<\?xml[^>]*encoding=.(?!utf-8)/i.test(piece);
      if (isForeign) throw refusal;
      if (piece.length < TAIL_CHARACTERS) tail += piece;
      else {
        await this.draft.write(tail);
        tail = piece;
      }
    }
    if (!tail.trimEnd().endsWith(FILE_END.trim())) throw refusal;
    await this.draft.write(tail.slice(0, tail.lastIndexOf(FILE_END.trim())));
  }
}

function descriptorsOf({ fields, table }: EntityTable): FieldDescriptor[] {
  const key = primaryColumns(table).map((column) => column.index);
  return fields.map(({ name, type, packing }, index) => ({
    name,
    type: TYPE_LETTERS[type] ?? "S",
    length: packing.size ?? 0,
    scale: packing.scale,
    keyPart: key.indexOf(index) + 1,
  }));
}
