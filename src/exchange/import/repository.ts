// The records of a set of export files, by the table of Uniface's repository that they belong to.
const KEPT_PREFIX = "uniface.";
import type { ExportRecord } from "../export-file.js";

/** Bookkeeping of Uniface's own, which says nothing about the application. */
const BOOKKEEPING = ["UKVERSION", "UMVERSION", "UTIMESTAMP"];

/** The values that Uniface gives a property that nobody has set. */
const DEFAULTS: Readonly<Record<string, string>> = {
  CLRSCRN: "N",
  DATA_ACCESS: "N",
  DB_ACCESS: "D",
  DSP_WIDGETTYPE: "EDITBOX",
  HFM_WIDGETTYPE: "U_NONE",
  HIDESTACK: "N",
  IS_CONTROL: "F",
  IS_STATIC: "F",
  U_BORD: "N",
  U_INTEGRITY: "F",
  U_MAXR: "0",
  U_MINR: "0",
  UBORDER: "N",
  UINHERIT: "F",
  UPURPOSE: "N",
  USP_WIDGETPROPS: "SYNC=1",
  USP_WIDGETTYPE: "U_INPUT",
  UVALKEY: "T",
};

/** One record. It notes which of its values were used, so that the rest can be kept. */
export class Item {
  private readonly used = new Set(BOOKKEEPING);

  constructor(readonly record: ExportRecord) {}

  get(name: string): string | undefined {
    this.used.add(name);
    return this.record.values.get(name);
  }

  /** A name, in capitals. */
  name(field: string): string {
    return this.get(field)?.trim().toUpperCase() ?? "";
  }

  /** The texts of these fields, one under the other. */
  script(...fields: string[]): string {
    return fields.flatMap((field) => this.get(field)?.trimEnd() || []).join("\n\n");
  }

  /** The values that nothing has asked for, as properties. Call this last. */
  kept(): Record<string, string> {
    const rest = [...this.record.values].filter(
      ([name, value]) => !this.used.has(name) && DEFAULTS[name] !== value,
    );
    return Object.fromEntries(rest.map(([name, value]) => [KEPT_PREFIX + name, value]));
  }
}

export class Repository {
  private readonly tables = new Map<string, Item[]>();
  private readonly taken = new Set<Item>();

  add(record: ExportRecord): void {
    const table = record.model === "DICT" ? record.table : `${record.table}.${record.model}`;
    if (!this.tables.has(table)) this.tables.set(table, []);
    this.tables.get(table)?.push(new Item(record));
  }

  /** The records that have these values. Of several with the same `identity`, the one read last counts. */
  take(table: string, where: Readonly<Record<string, string>>, ...identity: string[]): Item[] {
    const matches = (item: Item): boolean =>
      Object.entries(where).every(([field, value]) => item.name(field) === value);
    const found = (this.tables.get(table) ?? []).filter(matches);
    for (const item of found) this.taken.add(item);
    return [
      ...new Map(
        found.map((item) => [identity.map((field) => item.name(field)).join(), item]),
      ).values(),
    ];
  }

  /** How many records of each table nothing has taken. */
  leftOver(): Map<string, number> {
    const counts = Array.from(
      this.tables,
      ([table, items]) => [table, items.filter((item) => !this.taken.has(item)).length] as const,
    );
    return new Map(counts.filter(([, count]) => count > 0));
  }
}
