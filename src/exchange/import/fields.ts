// What modeled fields and component fields have in common.
import type { DraftLine } from "../../sources/outline-writer.js";
import type { DataType } from "../../values/value.js";
import { dataTypeOf, type Columns, type PropertyValues } from "../repository/columns.js";
import type { Row } from "../repository/rows.js";
import { lineOf, type Surroundings } from "./drafting.js";

const TEMPLATE_TABLES = { interface: "UGFIF", syntax: "UGFSYN", layout: "UGFLAY" };

/** `isInherited` says that the field has a model, or a supertype, to take its type from. */
export function fieldLine(
  name: string,
  field: Row,
  columns: Columns,
  { isInherited, placement }: { isInherited: boolean; placement?: PropertyValues },
  surroundings: Surroundings,
): DraftLine {
  const type: DataType | undefined =
    dataTypeOf(field.values.U_DTYP) ?? (isInherited ? undefined : "string");
  return lineOf(["field", name, ...(type ? [type] : [])], field, columns, (properties) => ({
    ...properties,
    ...templateCodes(properties, surroundings),
    widget: widgetOf(properties.widget, isInherited),
    ...placement,
  }));
}

/** Uniface's default, the edit box, is a Unifield here. Either needs naming only to override a model. */
function widgetOf(name: string | undefined, isInherited: boolean): string | undefined {
  if (!isInherited && /^(EDITBOX|\.U)$/i.test(name ?? "")) return undefined;
  return name === ".U" ? "Unifield" : name;
}

/** `@LIBRARY::NAME` stands for the codes of a modeled interface, syntax or layout. */
function templateCodes(properties: PropertyValues, surroundings: Surroundings): PropertyValues {
  const resolved: PropertyValues = {};
  for (const [property, table] of Object.entries(TEMPLATE_TABLES)) {
    const [reference, library = "LIB", name] =
      /^@(?:(.*)::)?(.*)$/.exec(properties[property]?.trim() ?? "") ?? [];
    if (reference === undefined) continue;
    resolved[property] = surroundings.template(table, `${library}.${name}`.toUpperCase());
    if (resolved[property] === undefined)
      surroundings.note(
        `The modeled field ${property} ${name} is missing; import it together with what uses it.`,
      );
  }
  return resolved;
}
