// How columns are compared and sorted behind ODBC. A comparison with a cell must agree with the order.
import { toBoolean } from "../../values/convert.js";
import { Moment } from "../../values/moment.js";
import { baseTypeOf, type Value } from "../../values/value.js";
import { caseForms } from "../any-case.js";
import type { SqlBuffer } from "../buffers.js";
import type { Relation } from "../connector.js";
import { numberSpelled } from "../conventions.js";
import type { Slot } from "../driver.js";
import { MalformedText, type StoredCell } from "../origin.js";
import {
  compareTerms,
  holdsAsText,
  likePattern,
  operatorOf,
  plainEncoderOf,
  type SortTerm,
} from "../remote/comparing.js";
import { spellMomentLike } from "../stored-moments.js";
import type { OdbcColumn, Product } from "./product.js";

/** How much of a large object counts in an order. */
const SORTED_LENGTH = 1000;
const PLAIN_NUMBER = /^-?\d*\.?\d+$/;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const PATTERN: OdbcColumn = {
  name: "",
  type: "",
  kind: "text",
  nullable: false,
  hasDefault: false,
};

export class OdbcComparer {
  constructor(private readonly product: Product) {}

  /** Everything but bytes goes as text, which every driver converts. A column without a type would keep the text. */
  encoderOf(slot: Slot): (value: Value) => unknown {
    const encode = plainEncoderOf(slot);
    const isNumber = ["numeric", "boolean"].includes(baseTypeOf(slot.column.type));
    const needsNumber = this.product.isLooselyTyped && isNumber && slot.stored.kind !== "text";
    return (value) => {
      const cell = encode(value);
      const text =
        typeof cell === "boolean" || typeof cell === "number" ? String(Number(cell)) : cell;
      return needsNumber && typeof text === "string" ? (numberSpelled(text) ?? text) : text;
    };
  }

  /** The column as what it is compared by. A type that Goldform does not know counts as its text. */
  operand(slot: Slot): string {
    const { name, stored } = slot;
    if (holdsAsText(slot, "numeric")) return this.product.asNumber(name);
    if (this.product.isLooselyTyped && baseTypeOf(slot.column.type) !== "string") return name;
    return stored.kind === "other" && !isAddress(slot) ? this.product.asText(name) : name;
  }

  compare(slot: Slot, relation: Relation, value: Value, sql: SqlBuffer): string {
    const { name, column, stored } = slot;
    const operator = operatorOf(relation);
    if (baseTypeOf(column.type) === "boolean" && stored.kind !== "boolean") {
      const isFalse =
        stored.kind === "text" || this.product.isLooselyTyped
          ? `lower(${name}) in ('0', 'f', 'n', 'false', 'no')`
          : `${name} = 0`;
      return `case when ${isFalse} then 0 when ${name} is not null then 1 end ${operator} ${Number(toBoolean(value))}`;
    }
    const parameter = usualSpelling(slot, value) ?? this.encoderOf(slot)(value);
    if (holdsAsText(slot, "numeric"))
      return `${this.operand(slot)} ${operator} ${String(parameter)}`;
    const isUuid = holdsUuids(slot) && relation === "=" && UUID.test(String(parameter));
    if (stored.kind === "other" && typeof parameter === "string" && !isUuid) {
      const mark = sql.bind(parameter);
      return `${this.operand(slot)} ${operator} ${this.product.comparand?.(mark, { ...stored, type: "" }) ?? mark}`;
    }
    const isShort = typeof parameter === "string" && parameter.length < SORTED_LENGTH;
    if (this.isLong(slot) && !isShort && relation === "=" && typeof parameter === "string")
      return this.like(name, parameter.replace(this.product.likeSigns ?? /[!%_]/g, "!$&"), sql);
    return this.compareCell(slot, relation, parameter as StoredCell, sql);
  }

  compareCell(slot: Slot, relation: Relation, cell: StoredCell, sql: SqlBuffer): string {
    return compareTerms(
      this.sortTerms(slot, () => this.markOf(slot, cell, sql)),
      relation,
    );
  }

  ordering(slot: Slot, descending: boolean): string {
    const mustSay = this.product.sortsNullLast && slot.stored.nullable;
    const nulls = mustSay ? ` nulls ${descending ? "last" : "first"}` : "";
    const terms = this.sortTerms(slot, () => "");
    return terms.map(([term]) => term + (descending ? " desc" : "") + nulls).join(", ");
  }

  match(slot: Slot, pattern: string, sql: SqlBuffer): string {
    return this.like(this.textOf(slot), likePattern(pattern, this.product.likeSigns), sql);
  }

  /** `lower` may know only the letters of ASCII, so the other letters of the text are replaced one by one. */
  contains(slot: Slot, text: string, sql: SqlBuffer): string {
    const forms = caseForms(text).map((all) => {
      const lower = all.map((form) => form.toLowerCase()).find((form) => all.includes(form));
      return { lower: lower ?? all.join(""), all };
    });
    const others = new Map(
      forms.flatMap(({ lower, all }) =>
        all.filter((form) => form !== lower && form > "\x7f").map((form) => [form, lower] as const),
      ),
    );
    let folded = this.textOf(slot);
    for (const [form, lower] of others)
      folded = `replace(${folded}, ${sql.bind(form)}, ${sql.bind(lower)})`;
    const wanted = forms.map(({ lower }) => lower).join("");
    return this.like(`lower(${folded})`, `%${likePattern(wanted, this.product.likeSigns)}%`, sql);
  }

  private like(text: string, pattern: string, sql: SqlBuffer): string {
    const mark = sql.bind(pattern);
    return `${text} like ${this.product.comparand?.(mark, PATTERN) ?? mark} escape '!'`;
  }

  private textOf({ name, stored }: Slot): string {
    return stored.kind === "text" && !stored.isPadded
      ? name
      : `rtrim(${this.product.asText(name)})`;
  }

  private isLong({ stored }: Slot): boolean {
    const { isLong = false, kind }: OdbcColumn = stored;
    return isLong && (kind === "text" || kind === "bytes");
  }

  private sortTerms(slot: Slot, mark: () => string): SortTerm[] {
    const { product } = this;
    const { name, stored } = slot;
    // A blank must not sort as null does, and one number may have several spellings.
    const asNumber = (text: string): string =>
      `coalesce(${product.asNumber(text)}, -${"9".repeat(27)})`;
    if (holdsAsText(slot, "numeric"))
      return [
        [asNumber(name), () => asNumber(product.asText(mark()))],
        [name, mark],
      ];
    // An index can serve only the column itself, and a loosely typed column has cells that differ only in type.
    if (product.isLooselyTyped || holdsUuids(slot)) return [[name, mark]];
    if (!this.isLong(slot)) return [[this.operand(slot), mark]];
    return [[product.startOf(name, stored, SORTED_LENGTH), mark]];
  }

  /** A parameter would take its column's type, and 1.5 or 70000 is no `smallint`. Digits are safe to write out. */
  private markOf(slot: Slot, cell: StoredCell, sql: SqlBuffer): string {
    const { product } = this;
    const { name, stored } = slot;
    if (cell instanceof MalformedText && product.malformedText)
      return product.malformedText.textOf(sql.bind(cell.bytes));
    if (product.isLooselyTyped) return sql.bind(cell);
    const isExact = stored.kind === "integer" || stored.kind === "decimal";
    if (isExact && PLAIN_NUMBER.test(String(cell))) return String(cell);
    const isCut = this.isLong(slot) && product.startOf(name, stored, SORTED_LENGTH) !== name;
    const mark = sql.bind(isCut ? startOfCell(cell) : cell);
    return product.comparand?.(mark, stored) ?? mark;
  }
}

function holdsUuids({ stored }: Slot): boolean {
  return stored.kind === "other" && /^(uuid|uniqueidentifier)$/.test(stored.type);
}

/** Spells a time as the first and last rows of its column do, if that is not Goldform's way. */
function usualSpelling({ times }: Slot, value: Value): StoredCell | undefined {
  if (times?.model === undefined || !(value instanceof Moment)) return undefined;
  return spellMomentLike(times.model, value, times);
}

function isAddress({ column }: Slot): boolean {
  return "isTransient" in column;
}

function startOfCell(cell: StoredCell): StoredCell {
  if (cell instanceof Uint8Array) return cell.subarray(0, SORTED_LENGTH);
  return typeof cell === "string" ? Array.from(cell).slice(0, SORTED_LENGTH).join("") : cell;
}
