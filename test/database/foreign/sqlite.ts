import { spawnSync } from "node:child_process";
import { quoteName } from "../../../src/database/buffers.js";
import { ODBC_PATHS } from "../../support/odbc.js";
import { clock, day, entries, pad, type ColumnKind, type Subject } from "./subject.js";

export const HAS_SQLITE_CLIENT = spawnSync("sqlite3", ["-version"]).status === 0;

const TEXTS = [
  "''",
  "' '",
  "'x '",
  "'a' || char(10) || 'b'",
  "'a' || char(13, 10) || 'b'",
  "'a' || char(13) || 'b'",
  "'e' || char(769)",
  "char(65279, 65535)",
  "'g' || char(16, 27)",
  "'n' || char(0) || 'ul'",
  "'=1+1'",
  "cast(x'41ff' as text)",
  "cast(x'41fe' as text)",
  "char(65, 65533)",
  "'<&>\"''😀,;'",
  "'007'",
  "x'00ff'",
];
const WORDS = entries("new one", "newer");
const WHOLE = entries("-7001", "9007199254740995", String);
const STAMPS = ["2030-05-05 02:00:00", "2031-06-07 23:59:59"] as const;
const unix = (typed: string) => `cast(strftime('%s', '${typed}') as integer)`;
const text = (type: string): ColumnKind => ({
  type,
  series: (n) => `'${n % 2 ? "a" : "B"}${pad(n, 3)}'`,
  odd: TEXTS,
  entries: WORDS,
});

const KINDS: ColumnKind[] = [
  text("text"),
  text("varchar(40)"),
  text("text collate nocase"),
  {
    type: "integer",
    series: (n) => String(n),
    odd: ["9223372036854775807", "-9223372036854775808", "9007199254740993"],
    entries: WHOLE,
  },
  {
    type: "bigint",
    series: (n) => String(n),
    odd: ["1.5", "'many'", "''", "x'01'", "9007199254740993", "1e300"],
    entries: WHOLE,
  },
  {
    type: "real",
    series: (n) => `${n} / 7.0`,
    odd: ["9e999", "-9e999", "1e-300", "0.1 + 0.2", "1.2345678901234567e18", "'n/a'"],
    entries: entries("-2.5", "1000.125", String),
  },
  {
    type: "numeric(10,2)",
    series: (n) => `${n}.25`,
    odd: ["1.23456", "123456789012345678", "''", "'free'"],
    entries: entries("-2.5", "1000.75", String),
  },
  {
    type: "decimal",
    series: (n) => `${n}.5`,
    odd: ["0.1 + 0.2", "123456789012345678", "'free'", "'gratis'"],
    entries: entries("-2.5", "1000.75", String),
    sortsOtherwise: true,
  },
  {
    type: "",
    series: (n) => (n % 2 ? String(n) : `'t${n}'`),
    odd: ["'1'", "1.25", "''", "'misc'", "4000.0"],
    entries: WORDS,
  },
  {
    type: "",
    series: (n) => String(n),
    odd: ["1.25", "9007199254740993", "4000.0"],
    entries: entries("-7001", "7002", String),
    sortsOtherwise: true,
  },
  {
    type: "date",
    series: (n) => `'${day(n)}'`,
    odd: [],
    entries: entries("2030-05-05", "2031-06-07"),
  },
  {
    type: "datetime",
    series: (n) => `'2021-05-04 ${clock(n)}'`,
    odd: [],
    entries: entries(...STAMPS),
  },
  {
    type: "datetime",
    series: (n) => `'2021-05-04T10:00:00.${pad(n, 3)}Z'`,
    odd: [],
    entries: entries(...STAMPS, (typed) => `'${typed.replace(" ", "T")}.000Z'`),
  },
  {
    type: "timestamp",
    series: (n) => String(1_620_000_000 + n),
    odd: [],
    entries: entries(...STAMPS, unix),
  },
  {
    type: "datetime",
    series: (n) => String(1_620_000_000_000 + n),
    odd: [],
    entries: entries(...STAMPS, (typed) => `${unix(typed)} * 1000`),
  },
  {
    type: "datetime",
    series: (n) => `'2021-05-04 ${clock(n)}'`,
    odd: [
      "'2021-05-04T10:00:01'",
      "'2021-05-04 12:00:01+02:00'",
      "1620122401",
      "2459338.75",
      "'0000-00-00 00:00:00'",
      "'soon'",
      "''",
    ],
    entries: entries(...STAMPS),
    sortsOtherwise: true,
  },
  {
    type: "time",
    series: (n) => `'${clock(n)}'`,
    odd: ["'24:00:00'"],
    entries: entries("01:02:03", "23:59:59"),
    sortsOtherwise: true,
  },
  {
    type: "boolean",
    series: (n) => (n % 2 ? "'t'" : "'f'"),
    odd: [],
    entries: [
      ["T", "'t'"],
      ["F", "'f'"],
    ],
    isUnordered: true,
  },
  {
    type: "boolean",
    series: (n) => String(n % 2),
    odd: [],
    entries: [
      ["T", "1"],
      ["F", "0"],
    ],
    isUnordered: true,
  },
  {
    type: "blob",
    series: (n) => `x'ff${pad(n, 4)}'`,
    odd: ["x''", "x'00'", "'text'", "12"],
    entries: entries("one", "two", (typed) => `cast('${typed}' as blob)`),
    isUnordered: true,
  },
];

/** A STRICT table knows few types, and refuses a cell of another type. */
const STRICT_KINDS: ColumnKind[] = KINDS.flatMap((kind) => {
  if (kind.type === "") return { ...kind, type: "any" };
  const misfit = { text: /^x'/, integer: /^$/, real: /^'/, blob: /^[^x]/ }[kind.type];
  return misfit ? { ...kind, odd: kind.odd.filter((cell) => !misfit.test(cell)) } : [];
});

export const SQLITE: Subject = {
  name: "SQLite",
  kinds: KINDS,
  strictKinds: STRICT_KINDS,
  allowsNullKeys: true,
  open(application) {
    const file = application.path("theirs.db");
    return {
      place: `sle:${file}`,
      odbcPlace: ODBC_PATHS.sqlite(file),
      run(script) {
        const input = `pragma synchronous = off; pragma foreign_keys = on; begin;\n${script}\ncommit;`;
        const { status, stdout, stderr } = spawnSync("sqlite3", ["-bail", file], {
          input,
          encoding: "utf8",
          maxBuffer: 2 ** 28,
        });
        if (status !== 0) throw new Error(`sqlite3 failed: ${stderr}`);
        return stdout.split("\n");
      },
      close: () => undefined,
    };
  },
  fingerprint: (column) =>
    `typeof(${column}) || ':' || case when typeof(${column}) in ('text', 'blob') then hex(${column}) else quote(${column}) end`,
  ordering: (column, descending) => column + (descending ? " desc" : ""),
  quote: quoteName,
  create({ name, hasKey, isStrict, variant }, body) {
    const options = [hasKey && variant % 3 === 0 && "without rowid", isStrict && "strict"];
    return `create table ${name} (${body}) ${options.filter(Boolean).join()};`;
  },
  stamp: ({ label, name }) =>
    `create trigger ${label}_stamp after update of note on ${name} begin update ${name} set edits = edits + 1 where tag = new.tag; end;`,
  extras: ({ label, name, firstColumn, variant }) =>
    variant % 2 ? `create index ${label}_index on ${name} (${firstColumn});` : "",
};
