// What the writers of each kind of source share.
import { decodeVerbatim } from "../../files/character-sets.js";
import type { DraftLine, DraftSection } from "../../sources/outline-writer.js";
import {
  toProperties,
  type RepositoryColumns,
  type PropertyValues,
} from "../repository/columns.js";
import { itemsOf, listOf, type RepositoryRow, type Values } from "../repository/rows.js";

/** A source file that an import is about to write. */
export interface SourceDraft {
  /** The source's path within the application's folder. */
  readonly path: string;
  /** The kind of source that the import's summary counts it as. */
  readonly kind: string;
  readonly text: string;
}

/** What a source depends on besides its own object. */
export interface DraftContext {
  /** The fields of the modeled entity `NAME.MODEL` by name, if the application has it. */
  modeledFields(entity: string): ReadonlyMap<string, Values> | undefined;
  /** The texts of the messages of this name, in every library and language. */
  messages(name: string): string[];
  /** The codes of a modeled interface, syntax or layout, named `LIBRARY.NAME`. */
  template(table: string, name: string): string | undefined;
  /** Tells the user of something that the source cannot say. */
  readonly note: (text: string) => void;
}

const SHORT_COMMENT = 60;

/** An outline line with the row's properties. A long comment is written above it. */
export function lineOf(
  words: readonly string[],
  { values }: RepositoryRow,
  columns: RepositoryColumns,
  adjust: (properties: PropertyValues) => PropertyValues = (properties) => properties,
): DraftLine {
  const { comment = "", ...properties } = toProperties(values, columns);
  const text = plainText(comment).trim() || undefined;
  const isShort = text !== undefined && text.length <= SHORT_COMMENT && !text.includes("\n");
  if (properties.properties) properties.properties = listOf(itemsOf(properties.properties));
  return {
    words,
    properties: { ...adjust(properties), comment: isShort ? text : undefined },
    remark: isShort ? undefined : text,
  };
}

/** An entity's Data Access: N is none, and Y, which release 9 keeps in U_SVCUSE, is through an entity service. */
export function dataAccessOf(
  { values }: RepositoryRow,
  entity: string,
  { note }: DraftContext,
): PropertyValues {
  if ((values.DB_ACCESS ?? values.U_SVCUSE) === "Y")
    note(
      `${entity} reaches its data through an entity service. Here it uses the database directly, and the service's triggers do not run.`,
    );
  return values.DB_ACCESS === "N" ? { database: "false" } : {};
}

export function saysSomething({ words, properties = {}, remark }: DraftLine): boolean {
  return (
    words.length > 2 || !!remark || Object.values(properties).some((value) => value !== undefined)
  );
}

/** The declarations and the script of a component, an entity or a field. */
export function scriptSections(
  title: string,
  { values }: RepositoryRow,
  column: string,
): DraftSection[] {
  const declarations = title === "script" ? "declarations" : `declarations ${title}`;
  return [
    { title: declarations, text: values.UDECLARATIONS?.trimEnd() ?? "" },
    { title, text: values[column]?.trimEnd() ?? "" },
  ];
}

/** Converts a comment to plain text, since Uniface 10 saves comments as rich text. */
function plainText(comment: string): string {
  if (!comment.startsWith("{\\rtf")) return comment;
  return comment
    .replace(/\{\\(fonttbl|colortbl|stylesheet|\*)([^{}]|\{[^{}]*\})*\}/g, "")
    .replace(
      /\\'([0-9a-f]{2})|\\([\\{}])|\\([a-z]+)(-?\d*) ?\??|[{}\n\0]/gi,
      (_, hex?: string, sign?: string, word?: string, number?: string) => {
        if (hex) return decodeVerbatim(Buffer.from(hex, "hex"), "windows-1252");
        if (word === "u") return String.fromCharCode(Number(number));
        if (word === "tab") return " ";
        return word === "par" || word === "line" ? "\n" : (sign ?? "");
      },
    );
}
