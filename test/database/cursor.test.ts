import fc from "fast-check";
import { expect, test } from "vitest";
import { comparison } from "../../src/database/conditions.js";
import { Cursor } from "../../src/database/cursor.js";
import { onEachDatabase } from "../support/databases.js";
import { ALL, item, openTable } from "./support.js";

const FIELDS = ["field A numeric interface=I2", "field B string", "field AT datetime"];

onEachDatabase((database) => {
  test("steps give the rows of one query, in any order and window, with nulls and ties", async () => {
    const { connector, table, walk, column } = await openTable(
      database.application(item(...FIELDS)),
    );
    const cells = fc.sample(
      fc.tuple(fc.constantFrom(null, 1, 2), fc.constantFrom("", "a", "b")),
      200,
    );
    await connector.insertSome(
      table,
      cells.map((pair, index) => [index, ...pair, null]),
    );
    const ordering = fc.record({
      column: fc.constantFrom("A", "B").map(column),
      descending: fc.boolean(),
    });
    const size = fc.option(fc.nat(210), { nil: undefined });
    const property = fc.asyncProperty(
      fc.array(ordering, { maxLength: 2 }),
      size,
      size,
      async (order, limit, offset) => {
        const query = { table, where: ALL, order, limit, offset };
        const whole = await connector.select({
          ...query,
          order: [...order, { column: column("ID"), descending: false }],
        });
        expect((await walk(query)).map(([id]) => Number(id))).toEqual(whole.map(([id]) => id));
        expect(await new Cursor(() => connector, query).remaining()).toEqual({
          count: whole.length,
          exact: true,
        });
      },
    );
    await fc.assert(property, { numRuns: 40 });
  });

  test("empty strings and microseconds that other software stored do not upset the steps", async () => {
    const { connector, table, walk, column } = await openTable(
      database.application(item(...FIELDS)),
    );
    const rows = Array.from(
      { length: 99 },
      (_, id) => `(${id}, ${id % 2 ? "''" : "null"}, '2024-01-01 10:00:00.00${99 - id}1')`,
    );
    await connector.execute(`insert into ITEM (ID, B, AT) values ${rows.join(", ")}`);
    for (const name of ["B", "AT"]) {
      const ids = (await walk({ order: [{ column: column(name), descending: false }] })).map(
        ([id]) => id,
      );
      expect([ids.length, new Set(ids).size]).toEqual([99, 99]);
    }
    expect(await connector.count({ table, where: comparison(column("B"), "=", "") })).toBe(99);
  });

  test("a row that is moved further on does not come twice", async () => {
    const { connector, table, column } = await openTable(database.application(item(...FIELDS)));
    await connector.insertSome(
      table,
      Array.from({ length: 50 }, (_, id) => [id, id]),
    );
    const cursor = new Cursor(() => connector, {
      table,
      where: ALL,
      order: [{ column: column("A"), descending: false }],
    });
    for (let row; (row = await cursor.take());) {
      const where = comparison(column("ID"), "=", row[0] ?? null);
      const [written = row] = await connector.update(table, where, new Map([[column("A"), 1000]]));
      cursor.exclude(written, row);
    }
    expect(cursor.taken).toBe(50);
  });
});
