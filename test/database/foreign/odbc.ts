// The same databases, reached through Debian's ODBC drivers.
import { MARIADB } from "./mariadb.js";
import { POSTGRES } from "./postgres.js";
import { SQLITE } from "./sqlite.js";
import { entries, type ColumnKind, type Subject } from "./subject.js";

function throughOdbc(subject: Subject, differences: Partial<Subject> = {}): Subject {
  return {
    ...subject,
    name: `${subject.name} through ODBC`,
    open(application) {
      const client = subject.open(application);
      return { ...client, place: client.odbcPlace };
    },
    ...differences,
  };
}

/** The package binds a double that is a whole number as an integer. */
const withoutWholeDoubles = (kind: ColumnKind) => ({
  ...kind,
  odd: kind.odd.filter((cell) => cell !== "4000.0"),
});

export const SQLITE_ODBC = throughOdbc(SQLITE, {
  kinds: SQLITE.kinds.map(withoutWholeDoubles),
  strictKinds: SQLITE.strictKinds?.map(withoutWholeDoubles),
});

/** Through ODBC, a type that is PostgreSQL's own is shown, entered and sorted as its text. */
const STANDARD_TYPES =
  /^(text|varchar|char|integer$|bigint|float8|real|numeric|date|timestamp$|time$|uuid|boolean|bytea)/;
const AS_TEXT: Record<string, ColumnKind["entries"]> = {
  outer_domain: entries("-2.500", "1000.750"),
  timestamptz: entries("2030-05-05 02:00:00+05:45", "2031-06-07 23:59:59+05:45"),
};

export const POSTGRES_ODBC = throughOdbc(POSTGRES, {
  kinds: POSTGRES.kinds.map((kind) =>
    STANDARD_TYPES.test(kind.type)
      ? kind
      : { ...kind, sortsOtherwise: true, entries: AS_TEXT[kind.type] ?? kind.entries },
  ),
});

export const MARIADB_ODBC = throughOdbc(MARIADB);
