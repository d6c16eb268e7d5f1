// Goldform writes every column of a new row, so the entity does what the database's defaults would.
import { numberedField, type ModelEntity, type ModelField } from "./model.js";
import { indented, literal } from "./script-text.js";

const CONSTANT = /^\(?(?:(-?\d+(?:\.\d+)?|true|false)|'((?:[^']|'')*)')\)?(?:::[\w ."]+)?$/i;

/** Empty if the standard trigger will do. */
export function writeTrigger(entity: ModelEntity): string {
  const steps = entity.fields.flatMap((field) => fillIn(entity, field));
  const rereads = entity.table.hasLateTriggers && entity.hasPrimaryKey;
  if (steps.length === 0 && !rereads) return "";
  const filling = ["if ($storetype = 1)", ...indented(steps), "endif"];
  const rereading = [
    "; The table's own triggers may have changed the row.",
    "if ($status >= 0) reload",
  ];
  return [
    ...(steps.length > 0 ? ["; Fills in what a new row was not given."] : []),
    "trigger write",
    ...indented([...(steps.length > 0 ? filling : []), "write", ...(rereads ? rereading : [])]),
    "end",
  ].join("\n");
}

function fillIn(entity: ModelEntity, field: ModelField): string[] {
  // A subtype inherits the trigger under another name.
  const target = `${field.name}.<$entname>`;
  const steps = stepsToValue(entity, field, target);
  const condition = `if (${target} = "")`;
  if (steps.length <= 1) return steps.map((step) => `${condition} ${step}`);
  return [condition, ...indented(steps), "endif"];
}

function stepsToValue(entity: ModelEntity, field: ModelField, target: string): string[] {
  const { initial, isRequired } = field.column;
  if (initial === undefined && field === numberedField(entity)) {
    return [
      `selectdb (max(${field.name})) from "${entity.name}" to (${target})`,
      "if ($status < 0) done",
      `${target} = ${target} + 1`,
    ];
  }
  if (initial === undefined) return field.type === "boolean" && isRequired ? [`${target} = 0`] : [];
  if (/^null\b/i.test(initial)) return [];
  const [, bare, quoted] = CONSTANT.exec(initial) ?? [];
  if (bare !== undefined)
    return [`${target} = ${bare.replace(/true/i, "1").replace(/false/i, "0")}`];
  if (quoted !== undefined)
    return quoted === "" ? [] : [`${target} = ${literal(quoted.replaceAll("''", "'"))}`];
  // The cut drops the fraction and the zone, which a field's text does not have.
  const value = field.type === "datetime" ? `substr(cast(${initial} as text), 1, 19)` : initial;
  return [
    `sql ${literal(`select ${value}`)}, "DEF"`,
    "if ($status < 0) done",
    `${target} = $result`,
  ];
}
