import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { quoteName } from "../../../src/database/buffers.js";
import { ODBC_PATHS } from "../../support/odbc.js";
import { PostgresServer } from "../../support/postgres.js";
import {
  clock,
  day,
  entries,
  kind,
  pad,
  quoted,
  type ColumnKind,
  type Subject,
} from "./subject.js";

const TEXTS = [
  "''",
  "'a' || chr(10) || 'b'",
  "'a' || chr(13) || chr(10) || 'b'",
  "'a' || chr(13) || 'b'",
  "'e' || chr(769)",
  "chr(65279) || chr(65535)",
  "'g' || chr(16) || chr(27)",
  "'=1+1'",
  "'<&>\"''😀,;\\'",
  "'007'",
  "' x'",
];
const STAMPS = ["2030-05-05 02:00:00", "2031-06-07 23:59:59"] as const;
const text = (type: string) =>
  kind(type, (n) => `${n % 2 ? "a" : "B"}${pad(n, 3)}`, [], "new one", "newer", { odd: TEXTS });
const micro = (n: number) => `2021-10-31 00:30:00.${pad(n * 4001, 6)}`;
const LABELS = [
  ...Array.from({ length: 150 }, (_, n) => `l${150 - n}`),
  "<=",
  "1:5",
  "50%",
  "a;b",
  "new",
  "newer",
];

const SET_UP = `
  create schema if not exists far; create extension if not exists citext schema far;
  create type timesheet as enum (${quoted(...LABELS).join()});
  create domain inner_domain as numeric(12,3); create domain outer_domain as inner_domain;
  create domain labelled as timesheet; create type pair as (a int, b text);
  create function stamp_before() returns trigger language plpgsql as 'begin new.edits = old.edits + 1; return new; end';
  create function stamp_after() returns trigger language plpgsql as
    'begin execute format(''update %s set edits = edits + 1 where tag = $1'', tg_relid::regclass) using new.tag; return null; end';`;

const KINDS: ColumnKind[] = [
  text("text"),
  text("varchar(40)"),
  text("char(12)"),
  text("far.citext"),
  kind("integer", String, ["2147483647", "-2147483648"], "-7001", "7002"),
  kind("bigint", String, ["-9223372036854775808", "9007199254740993"], "-7001", "9007199254740995"),
  kind(
    "float8",
    (n) => String(n / 7),
    ["NaN", "Infinity", "-Infinity", "1e-300", "1e300", "0.30000000000000004"],
    "-2.5",
    "1000.125",
  ),
  kind(
    "real",
    (n) => String(n / 7),
    ["NaN", "-Infinity", "3.4e38", "16777216"],
    "-2.5",
    "1000.125",
  ),
  kind(
    "numeric",
    (n) => `${n}.50`,
    ["NaN", "Infinity", `0.${"1234567890".repeat(5)}`, `0.${"1234567890".repeat(5)}1`, "1e60"],
    "-2.5",
    "1000.75",
  ),
  kind("outer_domain", (n) => `${n}.25`, ["NaN"], "-2.5", "1000.75"),
  kind("money", (n) => `${n}.25`, [], "$7,000.50", "$8,000.00"),
  kind(
    "date",
    day,
    ["infinity", "-infinity", "0044-03-15 BC", "12000-01-01"],
    "2030-05-05",
    "2031-06-07",
  ),
  kind("timestamp", micro, ["infinity", "0044-03-15 12:00 BC", "2021-10-31 00:30:00"], ...STAMPS),
  kind(
    "timestamptz",
    (n) => `${micro(n)}+00`,
    ["-infinity", "2021-10-31 00:30+00", "2021-10-31 01:30+00", "1850-01-01 00:00+00"],
    ...STAMPS,
    {
      entries: entries(...STAMPS, (typed) => `'${typed}+00'`),
    },
  ),
  kind("time", clock, ["24:00:00", "10:00:01.000001"], "01:02:03", "23:59:59"),
  kind("interval", (n) => `${n} days`, ["-1 year 2 seconds"], "01:02:03", "3 years"),
  kind(
    "uuid",
    (n) => pad(n, 32),
    [],
    "123e4567-e89b-12d3-a456-426614174000",
    "123e4567-e89b-12d3-a456-426614174001",
  ),
  kind("integer[]", (n) => `{${n},NULL}`, ["{}", "[0:1]={1,2}"], "{7,8}", "{9}"),
  kind("int4range", (n) => `[${n},999)`, ["empty"], "[-5,-1)", "[-9,-1)"),
  kind("bit(10)", (n) => n.toString(2).padStart(10, "0"), [], "1111111110", "1111111111"),
  kind("timesheet", (n) => `l${n}`, ["<=", "1:5", "50%", "a;b"], "new", "newer"),
  kind("labelled", (n) => `l${n}`, ["<="], "new", "newer", { isUnordered: true }),
  kind("jsonb", (n) => `{"n": ${n}}`, ["null", '""'], "[1, 2]", "[3]"),
  kind("json", (n) => `{"n":  ${n}}`, ["null", "[1,\n2]"], "[1,2]", "[3]", { isUnordered: true }),
  kind("point", (n) => `(${n},1)`, [], "(0.5,2)", "(0.5,3)", { isUnordered: true }),
  kind("pair", (n) => `(${n},x)`, [], "(0,y)", "(0,z)", { isUnordered: true }),
  kind("boolean", (n) => (n % 2 ? "t" : "f"), [], "T", "F", { isUnordered: true }),
  kind("bytea", (n) => `\\xff${pad(n, 4)}`, ["", "\\x00"], "one", "two", { isUnordered: true }),
];

export const POSTGRES: Subject = {
  name: "PostgreSQL",
  kinds: KINDS,
  allowsNullKeys: false,
  open() {
    const server = PostgresServer.shared();
    const schema = server.newSchema();
    const file = join(server.folder, `${schema}.sql`);
    const source = `host=${server.folder} user=goldform dbname=postgres options=-csearch_path=${schema}`;
    const run = (script: string) => {
      writeFileSync(file, `set timezone = 'UTC';\n${script}`);
      return server.run("psql", "-XAtq1", "-v", "ON_ERROR_STOP=1", "-f", file, source).split("\n");
    };
    // The server's zone must make no difference.
    run(`${SET_UP} alter role goldform in database postgres set timezone = 'Asia/Kathmandu';`);
    return {
      place: server.path(schema),
      odbcPlace: ODBC_PATHS.postgres(server, schema),
      run,
      close: () =>
        void run(
          `drop schema ${schema} cascade; alter role goldform in database postgres reset timezone;`,
        ),
    };
  },
  fingerprint: (column) =>
    `replace(replace(quote_nullable(${column}), chr(10), '<LF>'), chr(13), '<CR>')`,
  ordering: (column, descending) => column + (descending ? " desc nulls last" : " nulls first"),
  quote: quoteName,
  create: ({ label, name, hasKey, variant }, body) =>
    !hasKey && variant % 4 === 0
      ? `create table ${name} (${body}) partition by hash (tag);
         ${[0, 1].map((part) => `create table ${label}_${part} partition of ${name} for values with (modulus 2, remainder ${part});`).join("")}`
      : `create table ${name} (${body});`,
  stamp: ({ name, variant }) =>
    `create trigger stamp ${variant % 2 ? "before" : "after"} update of note on ${name} for each row execute function stamp_${variant % 2 ? "before" : "after"}();`,
  // A foreign key does not reach the rows of an heir.
  extras: ({ label, name, isReferredTo, variant }) =>
    variant % 4 === 1 && !isReferredTo
      ? `create table ${label}_heir () inherits (${name}); insert into ${label}_heir select * from only ${name} where tag <= 3;
         update ${label}_heir set tag = tag + 500;`
      : "",
};
