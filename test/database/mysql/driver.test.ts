import { describe, expect, test } from "vitest";
import { advanceCounter, setCounter } from "../../../src/database/counters.js";
import { parseMysqlAddress } from "../../../src/database/mysql/address.js";
import { MariaDbApplication } from "../../support/databases.js";
import { HAS_MARIADB } from "../../support/mariadb.js";
import { connectionsOf, failureOf, item, openSql, openTable } from "../support.js";

test.each(["db:3307/shop|anna|p|w", "db+3307:shop|anna|p|w", "mysql://anna:p%7Cw@db:3307/shop"])(
  "%s is an address",
  (text) => {
    const expected = { host: "db", port: 3307, database: "shop", user: "anna", password: "p|w" };
    expect(parseMysqlAddress(text)).toMatchObject(expected);
  },
);

describe.skipIf(!HAS_MARIADB)("on MariaDB", () => {
  const options = (text: string) => ({
    "usys.asn": `[DRIVER_SETTINGS]\nUSYS$MQL_PARAMS ${text}\n`,
  });

  test("SQL that would commit what is stored is refused", async () => {
    const { connector, table, walk } = await openTable(new MariaDbApplication(item()));
    await connector.insert(table, [1]);
    expect(await failureOf(connector.execute("create table other (x int)"))).toMatch(
      /^-3 .*would commit/,
    );
    await connector.rollback();
    expect(await walk()).toEqual([]);
  });

  test("a table without transactions is locked for a store, and a rollback says what stays", async () => {
    const application = new MariaDbApplication({ ...item(), ...options("engine: myisam, mlw: 0") });
    const [first, second] = [await openTable(application), await openTable(application)];
    const where = { kind: "and", parts: [] } as const;
    await first.connector.selectForUpdate(first.table, where);
    await first.connector.insert(first.table, [1]);
    expect(await failureOf(second.connector.selectForUpdate(second.table, where))).toMatch(/^-11 /);
    expect(await failureOf(first.connector.rollback())).toMatch(/^-3 The rollback is incomplete/);
    expect(await second.connector.selectForUpdate(second.table, where)).toEqual([1]);
  });

  test("a lost connection commits no half, and the next use connects again", async () => {
    const application = new MariaDbApplication(item());
    const { connector, table, walk } = await openTable(application);
    await connector.insert(table, [1]);
    application.sql(`kill ${(await connector.execute("select connection_id()")).rows[0]?.[0]}`);
    expect(await failureOf(connector.insert(table, [2]))).toMatch(/^-3 .* was lost/);
    expect(await failureOf(connector.commit())).toMatch(/^-3 The transaction was lost/);
    expect(await walk()).toEqual([]);
  });

  test("a zero date that cannot be null comes once in a descending list", async () => {
    const application = new MariaDbApplication(item("field DAY date"));
    const rows = Array.from(
      { length: 40 },
      (_, id) => `(${id}, '${id < 3 ? "0000-00-00" : "2020-01-01"}')`,
    );
    application.sql(
      `create table item (id int primary key, day date not null); insert into item values ${rows}`,
    );
    const { walk, column } = await openTable(application);
    expect(await walk({ order: [{ column: column("DAY"), descending: true }] })).toHaveLength(40);
  });

  test("a new row gets its number, and a key of 0 stays 0", async () => {
    const application = new MariaDbApplication(item("field N numeric interface=I4"));
    application.sql("create table item (id int auto_increment primary key, n int default 5)");
    const { connector, table } = await openTable(application);
    expect(await connector.insert(table, [null, null], { isSet: () => false })).toEqual([1, 5]);
    expect(await connector.insert(table, [0, 1])).toEqual([0, 1]);
  });

  test("a counter is up to date under repeatable read", async () => {
    const application = new MariaDbApplication(options("iso: rr"));
    const [first, second] = [connectionsOf(application), connectionsOf(application)];
    const counter = { library: "shop", name: "orders" };
    await setCounter(first, counter, 1);
    await first.commit();
    await (await second.forPath("DEF")).execute("select * from GOLDFORM_COUNTERS");
    await advanceCounter(first, counter, 1);
    await first.commit();
    expect(await advanceCounter(second, counter, 1)).toBe(3);
  });

  test("sessions of a server share a connection, but not their variables", async () => {
    const application = new MariaDbApplication();
    const [first, second] = [
      await openSql(application, "server"),
      await openSql(application, "server"),
    ];
    expect(await first.ask("select connection_id()")).toBe(
      await second.ask("select connection_id()"),
    );
    await first.ask("set @mine = 7");
    await first.connector.commit();
    expect([await second.ask("select @mine"), await first.ask("select @mine")]).toEqual(["", "7"]);
  });

  test("migrate keeps the default and comment of a column that it widens", () => {
    const application = new MariaDbApplication(item("field X string interface=VC9"));
    application.sql(
      "create table item (id int primary key, x varchar(3) not null default 'a' comment 'c')",
    );
    expect(application.command("migrate", "--apply").stderr).toBe("");
    expect(application.sql("show create table item")[0]?.[1]).toMatch(
      /varchar\(9\) NOT NULL DEFAULT 'a' COMMENT 'c'/,
    );
  });

  test("a backup comes back although a trigger fills one of its tables", () => {
    const application = new MariaDbApplication();
    for (const statement of [
      "create table owner (id int primary key)",
      "create table film (id int primary key, owner int, foreign key (owner) references owner (id))",
      "create table film_index (id int primary key)",
      "create trigger indexing after insert on film for each row insert into film_index values (new.id)",
      "insert into owner values (1)",
      "insert into film values (5, 1)",
    ])
      application.sql(statement);
    application.command("import", "--force", application.server.path(application.database));
    application.command("copy", "def:", "backup.xml");
    for (const table of ["film", "film_index", "owner"]) application.sql(`delete from ${table}`);
    expect(application.command("copy", "backup.xml", "def:").status).toBe(0);
    expect(application.sql("select * from film join film_index using (id)")).toEqual([[5, 1]]);
  });

  test("rows that refer to each other are copied, and one that refers to nothing is not", () => {
    const application = new MariaDbApplication({
      ...item("field NEXT numeric interface=I4"),
      "item.csv": "ID,NEXT\n1,2\n2,1\n",
      "bad/item.csv": "ID,NEXT\n3,4\n4,9\n",
    });
    application.sql(
      "create table item (id int primary key, next int, foreign key (next) references item (id))",
    );
    expect(application.command("copy", "csv:item.csv", "def:").stderr).toBe("");
    expect(application.command("copy", "csv:bad/item.csv", "def:").stderr).toMatch(
      /refer to rows that do not exist/,
    );
    expect(application.sql("select count(*) from item")).toEqual([[2]]);
  });
});
