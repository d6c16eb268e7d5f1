// What the `sql` statement makes of a query's rows.
import type { Row, SqlResult } from "../../database/connector.js";
import { toText } from "../../values/convert.js";
import { NEWLINE } from "../../values/gold.js";
import { List } from "../../values/list.js";
import { mapInSteps, TextBuilder, type Steps } from "../../values/steps.js";
import type { Value } from "../../values/value.js";

export function* sqlOutput(result: SqlResult, qualifiers: ReadonlySet<string>): Steps<Value> {
  const { columns, rows } = result;
  if (qualifiers.has("print")) return yield* asTable(result);
  if (!qualifiers.has("data")) return rows.at(-1)?.[0] ?? "";
  const lines = yield* mapInSteps(rows, (row) =>
    List.of(row.map((value) => toText(value).replace(/(?<! ) +$/, ""))).toText(),
  );
  if (qualifiers.has("fieldname") && columns.length > 0) lines.unshift(List.of(columns).toText());
  return List.of(lines);
}

function* asTable({ columns, rows }: SqlResult): Steps<string> {
  if (columns.length === 0) return "";
  const widths = columns.map(({ length }) => length);
  yield* mapInSteps(rows, (row) =>
    row.forEach((value, index) => {
      widths[index] = Math.max(widths[index] ?? 0, toText(value).length);
    }),
  );
  const lineOf = (row: Row): string =>
    row.map((value, index) => toText(value).padEnd(widths[index] ?? 0)).join(" ");
  const table = new TextBuilder();
  table.add(lineOf([...columns]) + NEWLINE + lineOf(widths.map((width) => "=".repeat(width))));
  for (const row of rows) {
    table.add(NEWLINE + lineOf(row));
    if (table.isDue) yield table.take();
  }
  return table.toText();
}
