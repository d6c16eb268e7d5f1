// The foreign keys of a generated table: a second table that refers to its key, and its rows' references to each other.
import type { Name } from "./names.js";
import type { ColumnKind } from "./subject.js";

export interface References {
  /** The table that refers to the key. Its column `tag` is ten times the tag of the row referred to, plus 1 or 2. */
  readonly child: Name;
  readonly childColumns: readonly string[];
  /** The columns and constraints that the first table needs besides. */
  readonly additions: readonly string[];
  readonly setUp: string;
}

interface Parent {
  /** Quoted, as the columns of the key are. */
  readonly table: string;
  readonly key: readonly string[];
  readonly kinds: readonly ColumnKind[];
  readonly size: number;
  readonly isStrict: boolean;
}

export const hasChildren = (tag: number) => tag % 3 > 0;

export function referencesTo(
  { table, key, kinds, size, isStrict }: Parent,
  child: Name,
  variant: number,
): References {
  const own = key.map((_, at) => `p${at}`);
  const rule = variant % 2 ? "cascade" : "set null";
  const parts = [
    "tag integer primary key",
    ...own.map((name, at) => `${name} ${kinds[at]?.type}`),
    `foreign key (${own.join()}) references ${table} (${key.join()}) on delete ${rule}`,
  ];
  const isFilled = key.map((name) => `${name} is not null`).join(" and ");
  const children = [1, 2].map(
    (nth) =>
      `insert into ${child.sql} select tag * 10 + ${nth}, ${key.join()} from ${table} where tag % 3 >= ${nth} and ${isFilled};`,
  );
  return {
    child,
    childColumns: ["tag", ...own],
    additions: [
      "boss integer",
      "unique (tag)",
      `foreign key (boss) references ${table} (tag) on delete set null`,
    ],
    setUp: [
      `create table ${child.sql} (${parts.join(", ")})${isStrict ? " strict" : ""};`,
      ...children,
      // The rows form a ring, so that no order of inserting them satisfies the foreign key.
      `update ${table} set boss = tag % ${size} + 1;`,
    ].join("\n"),
  };
}
