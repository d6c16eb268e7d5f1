// What modeled fields and component fields have in common.
import type { DraftLine } from "../../sources/outline-writer.js";
import type { DataType } from "../../values/value.js";
import type { Item } from "./repository.js";

const DATA_TYPES: Readonly<Record<string, DataType>> = {
  S: "string",
  SS: "string",
  N: "numeric",
  F: "float",
  B: "boolean",
  D: "date",
  T: "time",
  E: "datetime",
  LD: "lineardate",
  LT: "lineartime",
  LE: "lineardatetime",
  R: "raw",
  I: "image",
  XM: "xmlstream",
};

/** Call this after everything else has been read from the item. */
export function fieldLine(
  name: string,
  item: Item,
  fallbackType: DataType | undefined,
  more: DraftLine["properties"] = {},
): DraftLine {
  const type = DATA_TYPES[item.name("U_DTYP")] ?? fallbackType;
  const widget = item.get("FRM_WIDGETTYPE");
  const properties = {
    interface: item.get("U_INT"),
    syntax: item.get("DATA_SYNTAX"),
    layout: item.get("DATA_LAYOUT"),
    database: item.get("IS_EXTERNAL") === "F" ? "false" : undefined,
    ...more,
    label: item.get("U_DESC"),
    value: item.get("INITVALUE"),
    valrep: item.get("VALLAB"),
    widget: widget === ".U" ? undefined : widget,
    properties: item.get("FRM_WIDGETPROPS"),
    ...notesOf(item),
  };
  return { words: ["field", name, ...(type ? [type] : [])], properties };
}

/** The description and comment, and all that has no meaning here. Call this last. */
export function notesOf(item: Item): Record<string, string | undefined> {
  return { description: item.get("UDESCR"), comment: item.get("UCOMMENT") };
}
