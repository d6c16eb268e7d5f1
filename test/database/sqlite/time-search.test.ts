// A search on a column of times must find the rows that are shown with such a time, whatever their spelling.
import { describe, expect, test } from "vitest";
import { comparison, search } from "../../../src/database/conditions.js";
import type { Relation } from "../../../src/database/connector.js";
import { Layout } from "../../../src/database/layout.js";
import { SqlCompiler } from "../../../src/database/sql-compiler.js";
import { SQLITE } from "../../../src/database/sqlite/dialect.js";
import { describeTable } from "../../../src/database/sqlite/schema.js";
import { Moment } from "../../../src/values/moment.js";
import { Application } from "../../support/application.js";
import { ALL, item, openTable } from "../support.js";

/** The clock of Amsterdam showed the hour before 03:00 twice on this day. */
const START = Date.UTC(2021, 9, 31) / 1000 - 300 * 1200;
const UNIX = `${START} + n * 1200`;
const spelled = (format: string) => `strftime('${format}', ${UNIX}, 'unixepoch')`;

const DATED = [
  "'2021-10-31T01:00:00'",
  "'2021-10-31:02:20'",
  "'2021-10-31'",
  "'2021-10-30 11:20:00-13:00'",
  "'2021-10-31T14:20:00.999+14:00'",
  "'2021-10-31 00:40:00 UTC'",
  "'2021-10-31 02:20:00.25 '",
];
const STRAYS = [
  "1635640800",
  "1635640800000",
  "2459518.5",
  "20211031",
  "20211031022000",
  "' 2021-10-31 02:20:00'",
  "cast('2021-10-31 02:20:00' as blob)",
];
const CLOCKS = ["'02:20'", "'02:5'", "'02:20:00.50'", "'02:20:00+02'", "'2021-10-31 02:20:00'"];
const USUAL_DATED = [
  spelled("%Y-%m-%d %H:%M:%S"),
  spelled("%Y-%m-%dT%H:%M:%fZ"),
  spelled("%Y-%m-%d"),
  spelled("%Y%m%d"),
  UNIX,
  `(${UNIX}) * 1000`,
  `julianday(${UNIX}, 'unixepoch')`,
];
const HOLDS: Record<Relation, (difference: number) => boolean> = {
  "=": (difference) => difference === 0,
  "!=": (difference) => difference !== 0,
  "<": (difference) => difference < 0,
  "<=": (difference) => difference <= 0,
  ">": (difference) => difference > 0,
  ">=": (difference) => difference >= 0,
};

/** The row with ID 300 is in the middle, where the look at the first and last rows does not see it. */
async function openLog(type: string, declared: string, usual: string) {
  const application = new Application({ ...item(`field AT ${type}`), "data/.keep": "" });
  application.sql(`create table item (id integer primary key, at ${declared})`);
  application.sql("create index item_at on item (at)");
  application.sql(
    `insert into item with recursive series(n) as (select 1 union all select n + 1 from series where n < 600)
     select n, ${usual} from series`,
  );
  const user = await openTable(application);
  return { application, ...user };
}

describe.for([
  ...USUAL_DATED.flatMap((usual) => [
    ["datetime", "datetime", usual],
    ["date", "date", usual],
  ]),
  ["datetime", "text", spelled("%Y-%m-%d %H:%M:%S")],
  ["datetime", "", spelled("%Y-%m-%dT%H:%M")],
  ["time", "time", spelled("%H:%M:%S")],
] as [string, string, string][])("a %s field on a column of type '%s' that holds %s", (kinds) => {
  test("finds a row that another program spells otherwise", async () => {
    const { connector, table, column } = await openLog(...kinds);
    connector.useTimeZone?.("Europe/Amsterdam");
    for (const odd of kinds[0] === "time" ? CLOCKS : [...DATED, ...STRAYS]) {
      await connector.traitsOf?.(table);
      await connector.execute(`update item set at = ${odd} where id = 300`);
      const rows = await connector.select({ table, where: ALL });
      const times = rows.flatMap(([id, at]) => (at instanceof Moment ? [{ id, at }] : []));
      const wanted = times.find(({ id }) => id === 300)?.at;
      if (!wanted) continue;
      for (const [relation, holds] of Object.entries(HOLDS)) {
        const where = comparison(column("AT"), relation as Relation, wanted);
        const found = (await connector.select({ table, where })).map(([id]) => id);
        const shown = times.filter(({ at }) => holds(at.ticks - wanted.ticks)).map(({ id }) => id);
        expect(found.sort().join(), `${relation} ${odd}`).toBe(shown.sort().join());
      }
    }
  });
});

test("a search goes through the index", async () => {
  const { application, table, column } = await openLog("datetime", "datetime", spelled("%F %T"));
  const stored = await describeTable("item", async (sql) =>
    application.sql(sql.replace("?", "'item'")),
  );
  const options = { siblings: new Map(), timesOf: () => ({}) };
  const layout = new Layout(table, stored ?? expect.fail(), SQLITE, options);
  const where = search(column("AT"), "=", Moment.fromUtc(START * 1000));
  const { sql } = new SqlCompiler(layout).select({ table, where });
  const { connector } = await openTable(application);
  const literal = sql.replace(/('[^']*')|\?/g, (_all, text) => text ?? "'2021-10-31'");
  const steps = (await connector.execute(`explain query plan ${literal}`)).rows.map(String);
  expect(steps[0]).toMatch(/SEARCH item USING .*item_at \(at>\? AND at<\?\)/);
  expect(steps.join()).not.toMatch(/SCAN item/);
});

test("two columns are compared by their times", async () => {
  const application = new Application({
    ...item("field SENT datetime", "field PAID datetime"),
    "data/.keep": "",
  });
  application.sql("create table item (id integer primary key, sent datetime, paid datetime)");
  application.sql("insert into item values (1, '2021-05-04T09:00:00', '2021-05-04 10:00:00')");
  const { walk, column } = await openTable(application);
  const [sent, paid] = [column("SENT"), column("PAID")];
  expect(
    await walk({ where: { kind: "columns", column: sent, relation: "<", other: paid } }),
  ).toHaveLength(1);
});
