// What MySQL needs to take a backup back. It cannot put off a foreign key, only leave it unchecked,
// so the rows that refer to nothing are counted before and after.
import type { BulkLoad } from "../connector.js";
import type { RunSql } from "../dialect-options.js";
import { readReferences, TURNS_OFF_CHECKS, TURNS_ON_CHECKS, type Reference } from "./references.js";
import { backquoted, textLiteral } from "./schema.js";

export class MysqlLoad implements BulkLoad {
  private readonly entered = new Set<string>();
  /** All the database's foreign keys, once the checks are off. */
  private references: readonly Reference[] | undefined;
  private readonly orphansBefore = new Map<Reference, number>();

  constructor(private readonly run: RunSql) {}

  /** MySQL cannot suspend a trigger, and dropping one would commit, so this only checks whether the tables have any. */
  async suspendTriggers(tables: readonly string[]): Promise<boolean> {
    if (tables.length === 0) return true;
    const triggers = await this.run(
      `select 1 from information_schema.triggers where event_object_schema = database()
       and event_manipulation = 'INSERT' and event_object_table in (${tables.map(textLiteral).join(", ")})`,
    );
    return triggers.length === 0;
  }

  async enter(table: string): Promise<void> {
    this.entered.add(table);
    await this.watchEntered();
  }

  async deferReferences(): Promise<boolean> {
    if (this.references) return false;
    this.references = await readReferences(async (sql) =>
      (await this.run(sql)).map((row) => row.map((cell) => String(cell ?? ""))),
    );
    await this.watchEntered();
    await this.run(TURNS_OFF_CHECKS);
    return true;
  }

  async checkReferences(): Promise<string[]> {
    const faulty = new Set<string>();
    for (const [reference, before] of this.orphansBefore)
      if ((await this.countOrphans(reference)) > before) faulty.add(reference.table);
    return [...faulty];
  }

  finish(): Promise<void> {
    return this.abandon();
  }

  async abandon(): Promise<void> {
    if (this.references) await this.run(TURNS_ON_CHECKS);
  }

  private async watchEntered(): Promise<void> {
    for (const reference of this.references ?? []) {
      const isAffected = this.entered.has(reference.table) || this.entered.has(reference.target);
      if (isAffected && !this.orphansBefore.has(reference))
        this.orphansBefore.set(reference, await this.countOrphans(reference));
    }
  }

  private async countOrphans(reference: Reference): Promise<number> {
    const { table, target, elsewhere, targetColumns } = reference;
    const own = reference.columns.map((name) => `child.${backquoted(name)}`);
    const same = targetColumns.map((name, place) => `parent.${backquoted(name)} = ${own[place]}`);
    const parent = (elsewhere ? `${backquoted(elsewhere)}.` : "") + backquoted(target);
    const [cells] = await this.run(
      `select count(*) from ${backquoted(table)} as child
       where ${own.map((name) => `${name} is not null`).join(" and ")}
         and not exists (select 1 from ${parent} as parent where ${same.join(" and ")})`,
    );
    return Number(cells?.[0]);
  }
}
