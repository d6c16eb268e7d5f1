// Looks at how a table spells its dates and times, where the database leaves that to each program.
import { baseTypeOf } from "../values/value.js";
import { allOf } from "./conditions.js";
import type { Column } from "./connector.js";
import type { Layout } from "./layout.js";
import { SAMPLE_SIZE, type SendStatement } from "./row-reader.js";
import { SqlCompiler } from "./sql-compiler.js";
import { unitAmong, type TimeConventions } from "./stored-moments.js";

const PLAIN = /^(\d{4}-\d\d-\d\d)?( ?\d\d:\d\d:\d\d(\.\d+)?)?$/;
/** Finds a time with a UTC offset. Such times sort correctly as text only if all have the same offset. */
const WITH_OFFSET = /:\d\d(\.\d+)? ?[+-]\d/;

/** The conventions of the columns that differ from Goldform's, by the table's first and last rows. */
export async function surveyTimes(
  layout: Layout,
  send: SendStatement,
): Promise<Map<Column, TimeConventions>> {
  const slots = layout.slots.filter(({ column }) => /date|time/.test(baseTypeOf(column.type)));
  // A view is not sampled, since selecting its first rows can take as long as selecting all of them.
  if (!layout.dialect.isLooselyTyped || slots.length === 0 || layout.stored.isView)
    return new Map();
  const names = slots.map((slot) => layout.selectionOf(slot)).join(", ");
  const sample = async (lastBy?: string): Promise<unknown[][]> =>
    send("read", new SqlCompiler(layout).sample(names, allOf([]), SAMPLE_SIZE, lastBy));
  const first = await sample();
  const place = first.length === SAMPLE_SIZE && layout.stored.address?.[0]?.expression;
  const rows = place ? [...first, ...(await sample(place))] : first;
  return new Map(
    slots.flatMap(({ column }, index) => {
      const conventions = conventionsOf(rows.map((row) => row[index]));
      return conventions ? [[column, conventions] as const] : [];
    }),
  );
}

function conventionsOf(sample: readonly unknown[]): TimeConventions | undefined {
  const cells = sample.filter((cell) => cell !== null && cell !== "");
  const shapes = new Set(cells.map(shapeOf));
  const [model] = cells;
  if (model === undefined || (shapes.size === 1 && typeof model === "string" && PLAIN.test(model)))
    return undefined;
  const texts = cells.map(String);
  const isIrregular =
    shapes.size > 1 || typeof model === "object" || WITH_OFFSET.test(String(model));
  return {
    unit: unitAmong(texts),
    isIrregular,
    model: isIrregular ? undefined : (model as string | number | bigint),
  };
}

function shapeOf(cell: unknown): string {
  if (typeof cell === "number" || typeof cell === "bigint") return "number";
  return String(cell)
    .replace(/(:\d\d)\.\d+$/, "$1")
    .replace(/\d/g, "9");
}
