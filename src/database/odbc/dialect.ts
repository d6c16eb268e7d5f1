// The SQL for a database behind ODBC.
import { createHash } from "node:crypto";
import type { CatalogReader } from "../catalog.js";
import type { Dialect, NewIndex } from "../driver.js";
import { comparisonsOf, holdsAsText } from "../remote/comparing.js";
import { OdbcComparer } from "./comparing.js";
import type { OdbcColumn, Product } from "./product.js";
import { columnType, shortfall } from "./types.js";

const NUMBER: OdbcColumn = {
  name: "",
  type: "",
  kind: "decimal",
  nullable: true,
  hasDefault: false,
};

export function odbcDialect(
  product: Product,
  settings: ReadonlyMap<string, string>,
  catalog?: () => Promise<CatalogReader>,
): Dialect {
  const { quote } = product;
  const comparer = new OdbcComparer(product);
  const letterCase = settings.get("identifier case") ?? settings.get("entity names");
  const isLower = letterCase ? letterCase.toLowerCase() === "lower" : product.prefersLowerCase;
  const newName = (name: string): string => (isLower ? name.toLowerCase() : name.toUpperCase());
  const quoteName = (name: string): string => quote + name.replaceAll(quote, quote + quote) + quote;
  return {
    hasReturning: false,
    ...product,
    name: `ODB ${product.name}`,
    lacksRowValues: true,
    noLimit: "",
    placeholder: () => "?",
    quoteName,
    newName,
    catalog,
    columnType: (column, table) => columnType(column, table, product.types),
    createIndex(index) {
      if (index.isDeclared) return [];
      const parts = index.parts.map(({ name }) => quoteName(name)).join(", ");
      const start = `create ${index.unique ? "unique " : ""}index ${quoteName(newName(nameOf(index)))}`;
      return [`${start} on ${quoteName(index.table)} (${parts})`];
    },
    shortfall: (slot, table, wanted) => shortfall(slot, table, wanted, product),
    encoderOf: (slot) => comparer.encoderOf(slot),
    selectAs: ({ name, stored }) => product.selection(name, stored),
    ...comparisonsOf(comparer),
    aggregate(name, slot) {
      const { stored } = slot;
      if (stored.kind === "boolean") return `${name}(cast(${slot.name} as integer))`;
      const isNumber =
        holdsAsText(slot, "numeric") || (name === "sum" && stored.kind === "integer");
      return product.selection(`${name}(${comparer.operand(slot)})`, isNumber ? NUMBER : stored);
    },
  };
}

/** Names an index. The name must be unique in the schema, and fit in Oracle's 30 characters. */
function nameOf({ table, parts, unique }: NewIndex): string {
  const identity = JSON.stringify([table, unique, parts.map(({ name }) => name)]);
  return `I_${table.slice(0, 18)}_${createHash("sha256").update(identity).digest("hex").slice(0, 8)}`;
}
