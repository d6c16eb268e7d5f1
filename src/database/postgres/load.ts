// What PostgreSQL needs to take a backup back. Most of it takes the owner of the tables. The changes to
// the schema are undone before the transaction ends, so nobody else ever sees them.
import { quoteName } from "../buffers.js";
import type { BulkLoad } from "../connector.js";
import type { RunSql } from "../dialect-options.js";

const IS_OWNER = `select pg_has_role(relowner, 'usage')::integer from pg_class where oid = $1::regclass`;

const TRIGGERS = `
  select 'trigger', tgname from pg_trigger
  where tgrelid = $1::regclass and not tgisinternal and tgenabled = 'O'
  union all select 'rule', rulename from pg_rewrite where ev_class = $1::regclass and ev_enabled = 'O'`;

const FOREIGN_KEYS = `
  select conname, connamespace::regnamespace, condeferrable::integer from pg_constraint
  where conrelid = $1::regclass and contype = 'f' and conparentid = 0`;

/** The rising sequences that number a column, as its identity or in its default. */
const SEQUENCES = `
  select attname, seqrelid::regclass from pg_attribute
    left join pg_attrdef on adrelid = attrelid and adnum = attnum
    join pg_sequence on seqrelid = case
      when attidentity != '' then pg_get_serial_sequence($1::regclass::text, attname)::regclass::oid
      when pg_get_expr(adbin, adrelid) ~ '^nextval\\(''[^'']*''::regclass\\)$'
        then split_part(pg_get_expr(adbin, adrelid), '''', 2)::regclass::oid end
  where attrelid = $1::regclass and attnum > 0 and not attisdropped and seqincrement > 0
    and atttypid in (20, 21, 23) and has_table_privilege(attrelid, 'select')
    and has_sequence_privilege(seqrelid, 'select') and has_sequence_privilege(seqrelid, 'update')`;

export class PostgresLoad implements BulkLoad {
  private readonly undoing: string[] = [];
  private readonly entered = new Set<string>();
  private hasDeferred = false;

  constructor(private readonly run: RunSql) {}

  async suspendTriggers(tables: readonly string[]): Promise<boolean> {
    let hasAll = true;
    for (const table of tables.map(quoteName)) {
      const triggers = await this.run(TRIGGERS, [table]);
      if (triggers.length > 0 && !(await this.owns(table))) hasAll = false;
      else {
        for (const [kind, name] of triggers)
          await this.alter(
            table,
            "disable",
            "enable",
            `${String(kind)} ${quoteName(String(name))}`,
          );
      }
    }
    return hasAll;
  }

  async enter(table: string): Promise<void> {
    this.entered.add(table);
  }

  /** Defers foreign key checks. Altering a table locks everyone else out, so only a table that was empty is altered. */
  async deferReferences(name: string, wasEmpty: boolean): Promise<boolean> {
    const table = quoteName(name);
    const mayAlter = wasEmpty && (await this.owns(table));
    let hasAny = false;
    for (const [key, schema, isDeferrable] of await this.run(FOREIGN_KEYS, [table])) {
      if (Number(isDeferrable) !== 1 && !mayAlter) continue;
      const constraint = quoteName(String(key));
      const alter = `alter constraint ${constraint}`;
      if (Number(isDeferrable) !== 1) await this.alter(table, alter, `${alter} not`, "deferrable");
      await this.run(`set constraints ${String(schema)}.${constraint} deferred`);
      hasAny = this.hasDeferred = true;
    }
    return hasAny;
  }

  /** PostgreSQL never holds a row that refers to nothing, so this fails instead of naming tables. */
  async checkReferences(): Promise<string[]> {
    if (this.hasDeferred) await this.run("set constraints all immediate");
    return [];
  }

  async finish(): Promise<void> {
    await this.abandon();
    for (const table of this.entered) await this.advanceSequences(quoteName(table));
  }

  /** Undoes the load's changes to the tables. Deferred checks run first, since they keep a table from being altered. */
  async abandon(): Promise<void> {
    if (this.undoing.length > 0) await this.run("set constraints all immediate");
    for (const sql of this.undoing.splice(0)) await this.run(sql);
  }

  private async alter(
    table: string,
    doing: string,
    undoing: string,
    subject: string,
  ): Promise<void> {
    await this.run(`alter table ${table} ${doing} ${subject}`);
    this.undoing.push(`alter table ${table} ${undoing} ${subject}`);
  }

  private async owns(table: string): Promise<boolean> {
    return Number((await this.run(IS_OWNER, [table]))[0]?.[0]) === 1;
  }

  /**
   * Moves the table's sequences past the copied rows, or else the next new row would get the number of a copied row.
   */
  private async advanceSequences(table: string): Promise<void> {
    for (const [column, sequence] of await this.run(SEQUENCES, [table])) {
      await this.run(
        `select setval($1, highest) from (select max(${quoteName(String(column))}) as highest from ${table}) as copied, ${String(sequence)}
         where highest >= last_value + is_called::integer`,
        [sequence],
      );
    }
  }
}
