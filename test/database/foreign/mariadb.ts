import { IS_MYSQL, MariaDbServer } from "../../support/mariadb.js";
import { ODBC_PATHS } from "../../support/odbc.js";
import { clock, day, entries, kind, pad, type ColumnKind, type Subject } from "./subject.js";

/** They differ even in a collation that ignores case, accents, control characters and trailing spaces. */
const TEXTS = [
  "''",
  "concat('a', char(10 using ascii), 'b')",
  "concat('c', char(13, 10 using ascii), 'b')",
  "concat('d', char(13 using ascii), 'b')",
  "'é '",
  "'=1+1'",
  "'<&>\"''%_!,;\\'",
  "'007'",
  "' x'",
];
const STAMPS = ["2030-05-05 02:00:00", "2031-06-07 23:59:59"] as const;
const LABELS = [...Array.from({ length: 60 }, (_, n) => `l${60 - n}`), "1", "a,b", "new", "newer"];
const text = (type: string, odd: string[] = [], more = {}) =>
  kind(type, (n) => `${n % 2 ? "a" : "B"}${pad(n, 3)}`, [], "new one", "newer", {
    odd: [...odd, ...TEXTS],
    ...more,
  });
const micro = (n: number) => `2021-10-31 00:30:00.${pad(n * 4001, 6)}`;
const bare = (typed: string) => typed;

const KINDS: ColumnKind[] = [
  text("varchar(40)"),
  text("char(12)"),
  text("varchar(12) collate utf8mb4_unicode_ci", ["'😀😀😀😀😀😀😀😀'"]),
  text("varchar(40) collate utf8mb4_bin", ["'A001'", "'e\u0301'"]),
  // These are alike for longer than a sort looks.
  text("longtext", ["concat(repeat('x', 20000), 1)", "concat(repeat('x', 20000), 2)"], {
    isUnordered: true,
  }),
  kind("tinyint unsigned", String, ["255", "0"], "200", "201"),
  kind("tinyint(1)", (n) => String(n + 1), ["-128"], "100", "101"),
  kind("int unsigned", String, ["4294967295"], "4000000000", "4000000001"),
  kind(
    "bigint",
    String,
    ["-9223372036854775808", "9007199254740993", "9007199254740992"],
    "-7001",
    "9007199254740995",
  ),
  kind(
    "bigint unsigned",
    String,
    ["18446744073709551615", "18446744073709551614"],
    "7001",
    "18446744073709551613",
  ),
  kind(
    "double",
    (n) => String(n / 7),
    ["1e-300", "1e300", "0.30000000000000004"],
    "-2.5",
    "1000.125",
  ),
  kind("float", (n) => String(n / 7), ["3.4e38", "16777216", "16777215"], "-2.5", "1000.125"),
  kind("decimal(12,3)", (n) => `${n}.25`, ["-999999999.999"], "-2.5", "1000.75"),
  kind(
    "decimal(65,30)",
    (n) => `${n}.5`,
    [1, 2].map((n) => `${"9".repeat(35)}.${pad(n, 30)}`),
    "-2.5",
    "1000.75",
  ),
  kind(
    "date",
    day,
    ["0000-00-00", "2001-00-00", "2001-01-00", "9999-12-31"],
    "2030-05-05",
    "2031-06-07",
  ),
  kind("datetime(6)", micro, ["0000-00-00 00:00:00", "2021-10-31 00:30:00"], ...STAMPS),
  kind("timestamp", (n) => `2021-03-01 ${clock(n)}`, ["0000-00-00 00:00:00"], ...STAMPS),
  kind(
    "time(6)",
    clock,
    ["-838:59:59", "100:00:00", "24:00:00", "10:00:01.000001"],
    "01:02:03",
    "23:59:59",
  ),
  kind("year", (n) => String(1950 + n), ["0000"], "2100", "2101"),
  kind("bit(64)", String, [], "7001", "7002", {
    series: String,
    odd: ["18446744073709551615", "18446744073709551614", "0"],
    entries: entries("7001", "7002", bare),
  }),
  kind(
    `enum(${LABELS.map((label) => `'${label}'`).join()})`,
    (n) => `l${n}`,
    ["1", "a,b"],
    "new",
    "newer",
    {
      sortsOtherwise: true,
    },
  ),
  kind("set('z','y','x')", (n) => (n % 2 ? "z" : "z,y"), [""], "x", "y,x", { isUnordered: true }),
  kind("json", (n) => `{"n": ${n}}`, ["null", '""'], "[1, 2]", "[3]", { isUnordered: true }),
  kind("varbinary(9)", (n) => `b${n}`, [], "one", "two", { odd: ["''", "x'00'", "x'ff00'"] }),
];

export const MARIADB: Subject = {
  name: IS_MYSQL ? "MySQL" : "MariaDB",
  kinds: KINDS,
  allowsNullKeys: false,
  lacksAddresses: true,
  beginning: "begin;",
  open() {
    const server = MariaDbServer.shared();
    const database = server.newDatabase();
    const modes = "set sql_mode = 'PIPES_AS_CONCAT,NO_BACKSLASH_ESCAPES,STRICT_ALL_TABLES';\n";
    return {
      place: server.path(database),
      odbcPlace: ODBC_PATHS.mariaDb(server, database),
      run: (script) => server.script(database, modes + script, "--binary-mode").split("\n"),
      close: () => void server.script("mysql", `drop database ${database}`),
    };
  },
  fingerprint: (column) => `coalesce(sha2(cast(${column} as binary), 224), 'null')`,
  ordering: (column, descending) => column + (descending ? " desc" : ""),
  quote: (name) => `\`${name.replaceAll("`", "``")}\``,
  create: ({ name }, body) => `create table ${name} (${body});`,
  stamp: ({ label, name }) =>
    `create trigger stamp_${label} before update on ${name} for each row
     set new.edits = old.edits + if(new.note <=> old.note, 0, 1);`,
  extras: () => "",
};
