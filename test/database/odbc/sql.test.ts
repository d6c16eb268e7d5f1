// The SQL for the databases that the tests cannot start, and the messages that lead to ODBC.
import { expect, test } from "vitest";
import { comparison } from "../../../src/database/conditions.js";
import type { Driver } from "../../../src/database/driver.js";
import { connectionStringOf } from "../../../src/database/odbc/address.js";
import { OdbcError } from "../../../src/database/odbc/channel.js";
import { odbcDialect } from "../../../src/database/odbc/dialect.js";
import { translateError } from "../../../src/database/odbc/errors.js";
import { PRODUCTS } from "../../../src/database/odbc/products/index.js";
import { SqlConnector } from "../../../src/database/sql-connector.js";
import { Application } from "../../support/application.js";
import { ALL, connectionsOf, failureOf, item } from "../support.js";

const COLUMN = { nullable: true, hasDefault: false };
const COLUMNS = [
  { ...COLUMN, name: "ID", type: "int", kind: "integer", nullable: false },
  { ...COLUMN, name: "X", type: "varchar", kind: "text" },
];

/** What is sent for a first step, a later page and a lock. */
async function sentTo(name: string) {
  const product = PRODUCTS.find((it) => it.name === name) as (typeof PRODUCTS)[number];
  const sent: string[] = [];
  const connector = new SqlConnector({
    dialect: odbcDialect(product, new Map()),
    run: ({ sql }: { sql: string }) => (sent.push(sql.replaceAll('"', "")), []),
    describe: async () => ({ name: "ITEM", isView: false, columns: COLUMNS, indexes: [] }),
  } as unknown as Driver);
  const mapping = new Application(item("field X string")).open().tableOf("ITEM");
  const { table } = mapping;
  const order = [{ column: mapping.column("X"), descending: false }];
  await connector.select({ table, where: ALL, order, limit: 32 });
  await connector.select({ table, where: ALL, limit: 5, offset: 10 });
  await connector.lock(table, comparison(mapping.column("ID"), "=", 7));
  return [...sent, ...(product.withoutWaiting?.(10) ?? [])];
}

const STANDARD_PAGES = [
  "select ID, X from ITEM order by X nulls first fetch first 32 rows only",
  "select ID, X from ITEM offset 10 rows fetch first 5 rows only",
];

test.each(
  Object.entries({
    oracle: [...STANDARD_PAGES, "select ID, X from ITEM where ID = 7 for update nowait"],
    "sql server": [
      "select top (32) ID, X from ITEM order by X",
      "select ID, X from ITEM order by (select null) offset 10 rows fetch next 5 rows only",
      "select top (1) ID, X from ITEM with (updlock, rowlock, nowait) where ID = 7",
    ],
    db2: [
      ...STANDARD_PAGES,
      "select ID, X from ITEM where ID = 7 for read only with rs use and keep update locks",
      "set current lock timeout not wait",
      "set current lock timeout 10",
    ],
    informix: [
      "select first 32 ID, X from ITEM order by X",
      "select skip 10 first 5 ID, X from ITEM",
      "select ID, X from ITEM where ID = 7 for update",
      "set lock mode to not wait",
      "set lock mode to wait 10",
    ],
  }),
)("%s limits and locks rows in its own way", async (name, expected) => {
  expect(await sentTo(name)).toEqual(expected);
});

test.each([
  ["oracle", [54], -11],
  ["oracle", [1], -7],
  ["sql server", [1222], -11],
  ["sql server", [2627, 3621], -7],
  ["db2", [-911], -11],
  ["db2", [-803], -7],
  ["informix", [-346, -107], -11],
  ["informix", [-346, -100], -7],
])("on %s, the errors %j give %i", (name, codes, status) => {
  const error = new OdbcError({ state: "HY000", code: codes[0] ?? 0, codes, message: "failed" });
  const numbers = PRODUCTS.find((it) => it.name === name)?.errors ?? {};
  expect(translateError(error, "write", numbers).code).toBe(status);
});

test("a password cannot add to the connection string", () => {
  expect(connectionStringOf("ledger:|scott|a;b}|c")).toBe("DSN=ledger;UID=scott;PWD={a;b}}|c}");
});

test.each(["ORA", "MSS", "DB2", "INF", "SYB"])(
  "a path with %s is shown the ODB line",
  async (name) => {
    const application = new Application({ "usys.asn": `[PATHS]\n$DEF ${name}:db|scott|secret\n` });
    const failure = await failureOf(connectionsOf(application).forPath("DEF"));
    expect(failure).toMatch(/^-9 .*through ODBC.*\$DEF ODB:source\|user\|password$/);
  },
);
