import fc from "fast-check";
import { expect, test } from "vitest";
import { comparison } from "../../src/database/conditions.js";
import { toText } from "../../src/values/convert.js";
import {
  addNumerics,
  compareNumerics,
  fromUnits,
  parseNumeric,
  type Numeric,
} from "../../src/values/decimal.js";
import { GOLD } from "../../src/values/gold.js";
import { onEachDatabase } from "../support/databases.js";
import { ALL, connectionsOf, failureOf, item, openTable } from "./support.js";

const NINES = "9".repeat(38);
const number = (text: string) => parseNumeric(text) as Numeric;

onEachDatabase((database) => {
  async function stored(field: string, value: string) {
    const { connector, table, walk } = await openTable(
      database.application(item(`field X ${field}`)),
    );
    const inserting = connector.insert(table, [1, value]);
    const failure = await failureOf(inserting);
    const [row] = await walk();
    // The next write compares the two, to see whether another user has changed the row.
    if (row) expect((await inserting).map(toText)).toEqual(row);
    return row?.[1] ?? failure;
  }

  test.each([
    ["numeric interface=I1", "128", "X (I1) cannot be stored: 128 is too large"],
    ["numeric interface=I1", "-129", "-129 is too large"],
    ["numeric interface=N38", `1${"0".repeat(38)}`, "is too large"],
    ["numeric interface=I2.2", "327.68", "327.68 is too large"],
    ["numeric interface=N5.2", "999.995", "999.995 is too large"],
    ["numeric interface=P2", "-1000", "-1000 is too large"],
    ["numeric interface=C4", "12345", "12345 is too large"],
    ["numeric interface=F4", "1e39", "too large"],
    ["numeric", "\x13 5", '"·> 5" is not a number'],
    ["date", "soon", '"soon" is not a date'],
    ["string interface=VC3", "abcd", "4 characters are too many"],
    ["raw interface=R2", "abc", "3 bytes are too many"],
  ])("%s refuses %j", async (field, value, message) => {
    const failure = await stored(field, value);
    expect(failure).toMatch(/^-6 /);
    expect(failure).toContain(message);
  });

  const crowded = fc.tuple(
    fc.constantFrom(-1n, 1n),
    fc.constantFrom(0n, 15n, 19n, 22n, 35n),
    fc.bigInt(-300n, 300n),
  );
  const units = fc.oneof(
    crowded.map(([sign, power, step]) => sign * 10n ** power + step),
    fc.bigInt(-(10n ** 35n), 10n ** 35n),
  );

  test.each([
    ["interface=N38.4", ""],
    ["interface=N38.4", "key index X"],
    ["", ""],
  ])("long numbers (%s %s) sort, compare and sum as numbers", async (packing, key) => {
    const { connector, table, walk, column } = await openTable(
      database.application(item(`field X numeric ${packing}`, key)),
    );
    const X = column("X");
    const numbers = fc.sample(units, 150).map((drawn) => fromUnits(drawn, 4));
    await connector.insertSome(
      table,
      numbers.map((value, index) => [index, value]),
    );
    const sorted = numbers.toSorted(compareNumerics).map(toText);
    const walked = async (descending: boolean) =>
      (await walk({ order: [{ column: X, descending }] })).map((row) => row[1]);
    expect(await walked(false)).toEqual(sorted);
    expect(await walked(true)).toEqual(sorted.toReversed());
    for (const pivot of numbers.slice(0, 25)) {
      for (const [relation, sign] of [
        ["<", -1],
        ["=", 0],
        [">", 1],
      ] as const) {
        const expected = numbers.filter((value) => compareNumerics(value, pivot) === sign).length;
        expect(await connector.count({ table, where: comparison(X, relation, pivot) })).toBe(
          expected,
        );
      }
    }
    const functions = (["sum", "min", "max"] as const).map((name) => ({
      function: name,
      column: X,
    }));
    expect((await connector.aggregate(table, ALL, functions)).map(toText)).toEqual([
      toText(numbers.reduce((sum, number) => addNumerics(sum, number))),
      sorted[0],
      sorted.at(-1),
    ]);
  });

  test("money adds up to the cent", async () => {
    const { connector, table, column } = await openTable(
      database.application(item("field X numeric interface=N15.2")),
    );
    const amounts = ["9999999999999.99", "0.1", "0.2", "9999999999999.98", "0.01", ""];
    await connector.insertSome(
      table,
      amounts.map((amount, index) => [index, amount]),
    );
    const functions = (["sum", "avg", "count"] as const).map((name) => ({
      function: name,
      column: column("X"),
    }));
    expect((await connector.aggregate(table, ALL, functions)).map(toText)).toEqual([
      "20000000000000.28",
      "4000000000000.056",
      "5",
    ]);
  });

  test("a whole column is compared with a fraction, and with a number beyond its range", async () => {
    const { connector, table, column } = await openTable(database.application(item()));
    await connector.insertSome(table, [[1], [2]]);
    expect(
      await connector.count({ table, where: comparison(column("ID"), ">", number("1.5")) }),
    ).toBe(1);
    expect(
      await connector.count({ table, where: comparison(column("ID"), "<", number(NINES)) }),
    ).toBe(2);
  });

  test("only GOLD characters are wildcards, and letter case counts", async () => {
    const { connector, table, walk, column } = await openTable(
      database.application(item("field X string")),
    );
    const names = ["a%_\\[*?1", "A%_\\[*?2", "abc\\[xy3", "B"];
    await connector.insertSome(
      table,
      names.map((name, index) => [index, name]),
    );
    const where = {
      kind: "match",
      column: column("X"),
      pattern: `a%_\\[*?${GOLD.one}${GOLD.any}`,
    } as const;
    expect(await walk({ where })).toEqual([["0", names[0]]]);
    const order = [{ column: column("X"), descending: false }];
    expect((await walk({ order })).map((row) => row[1])).toEqual(names.toSorted());
  });

  test("a table with Uniface's column types opens as it is", async () => {
    const application = database.application(
      item(
        "field CODE string interface=C6",
        "field OK boolean interface=B3",
        "field PRICE numeric interface=I4.2",
        "field BIG numeric interface=N32",
        "field AT time interface=T6",
      ),
    );
    const sql = await connectionsOf(application).forPath("DEF");
    const isSqlite = database.name === "SQLite";
    await sql.execute(
      `create table item (id integer primary key, code char(6), ok char(1), price integer, big char(32), at ${database.name === "MariaDB" ? "datetime(6)" : "timestamp"})`,
    );
    await sql.execute(
      `insert into item values (1, 'AB', 'Y', 1995, '  0012', '${isSqlite ? "" : "1900-01-01 "}10:11:12.5')`,
    );
    await sql.commit();
    const { connector, table, walk, column } = await openTable(application);
    await connector.insert(table, [2, "C", false, number("0.5"), 3, "01:02:03.04"]);
    await connector.commit();
    expect(await walk({ order: [{ column: column("BIG"), descending: true }] })).toEqual([
      ["1", "AB", "T", "19.95", "12", "10111250"],
      ["2", "C", "F", "0.5", "3", "01020304"],
    ]);
    expect(await walk({ where: comparison(column("BIG"), "=", 12) })).toHaveLength(1);
    expect(application.sql("select ok, price from item where id = 2")).toEqual([["N", 50]]);
  });
});
