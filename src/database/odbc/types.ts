// Which column a field gets behind ODBC, and how one that is too small is widened.
import {
  bitsOf,
  capacityOf,
  decimalsOf,
  digitsOf,
  isFloatingPoint,
  type Packing,
} from "../../values/packing.js";
import { baseTypeOf } from "../../values/value.js";
import type { Column, Table } from "../connector.js";
import type { Shortfall, Slot } from "../driver.js";
import { wideningOf } from "../remote/room.js";
import { isKeyColumn } from "../tables.js";
import type { OdbcColumn, Product, TypeNames } from "./product.js";

/** The length that an unlimited field gets in a key, since a large object cannot be part of a key. */
const KEY_LENGTH = 255;
/** The length of the text column for a number that no numeric type can hold. */
const NUMBER_LENGTH = 100;

export function columnType(column: Column, table: Table, types: TypeNames): string {
  const { packing } = column;
  const type = baseTypeOf(column.type);
  const inKey = isKeyColumn(table, column) ? KEY_LENGTH : undefined;
  if (type === "numeric") return numberType(packing, types) ?? types.text(NUMBER_LENGTH);
  if (type === "raw") return types.bytes((/^V?R$/.test(packing.code) && packing.size) || inKey);
  return type === "string" || type === "any"
    ? types.text(capacityOf(packing) ?? inKey)
    : types[type];
}

function numberType(packing: Packing, types: TypeNames): string | undefined {
  if (isFloatingPoint(packing)) return types.double;
  const [bits = Infinity, digits, decimals] = [
    bitsOf(packing),
    digitsOf(packing),
    decimalsOf(packing),
  ];
  if (decimals === 0 && bits <= 64) return bits <= 32 ? "int" : types.bigint;
  if (digits !== undefined && decimals !== undefined)
    return types.decimal(Math.max(digits, decimals), decimals);
  // A type for any number may have fewer decimals than a wide packing was chosen for.
  return digits !== undefined && types.anyNumber?.includes("(") ? undefined : types.anyNumber;
}

export function shortfall(
  slot: Slot,
  table: string,
  wanted: string,
  product: Product,
): Shortfall | undefined {
  const stored: OdbcColumn = slot.stored;
  // Such a column takes any value, but one that is meant for numbers turns a text such as 007 into 7.
  if (product.isLooselyTyped && baseTypeOf(slot.column.type) !== "string") return undefined;
  const longest = capacityOf(slot.column.packing) ?? (slot.isKey ? KEY_LENGTH : Infinity);
  const widening = wideningOf(slot, stored, longest);
  if (!widening) return undefined;
  const { distorts, to } = widening;
  const type = typeof to === "object" ? product.types.decimal(to.size, to.decimals) : to && wanted;
  const statement = type && product.changeType?.(table, slot.name, type, stored);
  return { distorts, statements: statement ? [statement] : undefined };
}
