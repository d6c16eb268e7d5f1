// SQLite for one user at a terminal. Statements run in this thread, so that the start stays fast. A
// query that may be slow runs in a helper process, where a key can cancel it.
import { statSync } from "node:fs";
import type { SqlStatement } from "../buffers.js";
import type { ConnectorOptions } from "../connector.js";
import type { Access, Cells } from "../driver.js";
import type { SqliteConnection, SqliteResult } from "./connection.js";
import { LocalConnection } from "./local-connection.js";
import { stateLeftBy } from "./session-state.js";
import { INDEX_WALK } from "./time-search.js";

/** One scan of a file below this size takes about as long as starting a helper process. */
const LARGE_FILE_BYTES = 16 * 2 ** 20;
/** A step of a query plan that may visit a whole table. */
const PASS = /^SCAN (?!CONSTANT|.*VIRTUAL TABLE)|AUTOMATIC|^SEARCH .*[<>]/;
const FIRST_ROWS = /^select (?!count\().* limit \S+$/s;
const CONNECTION_FUNCTIONS = /\b(last_insert_rowid|(total_)?changes)\s*\(/i;
const MAX_JUDGEMENTS = 200;

export class TerminalConnection implements SqliteConnection {
  private readonly local: LocalConnection;
  private remote: SqliteConnection | undefined;
  /** Whether the program's own SQL has left something here that a helper would not see. */
  private hasState = false;
  private readonly judgements = new Map<string, boolean>();

  constructor(
    private readonly file: string,
    private readonly options: ConnectorOptions,
  ) {
    this.local = new LocalConnection(file);
  }

  get inTransaction(): boolean {
    return this.local.inTransaction;
  }

  run(statement: SqlStatement, access: Access): Cells | Promise<Cells> {
    if (!statement.sql.startsWith("select ") || !this.goesToHelper(statement))
      return this.local.run(statement);
    return this.helper().then((remote) => remote.run(statement, access));
  }

  isQuery(sql: string): boolean {
    return this.local.isQuery(sql);
  }

  execute(sql: string, isQuery: boolean): SqliteResult | Promise<SqliteResult> {
    this.hasState ||= stateLeftBy(sql) !== "none";
    if (!isQuery || !this.goesToHelper({ sql, parameters: [] })) return this.local.execute(sql);
    return this.helper().then((remote) => remote.execute(sql, isQuery));
  }

  cancel(reason: Error): void {
    this.remote?.cancel?.(reason);
  }

  async close(): Promise<void> {
    await this.remote?.close();
    this.local.close();
  }

  private async helper(): Promise<SqliteConnection> {
    const { RemoteConnection } = await import("./helper/remote-connection.js");
    return (this.remote ??= new RemoteConnection(this.file, this.options));
  }

  private goesToHelper(statement: SqlStatement): boolean {
    const { sql } = statement;
    if (this.inTransaction || this.hasState || CONNECTION_FUNCTIONS.test(sql)) return false;
    if (this.judgements.size > MAX_JUDGEMENTS) this.judgements.clear();
    const isSlow = this.judgements.get(sql) ?? this.mayBeSlow(statement);
    this.judgements.set(sql, isSlow);
    return isSlow;
  }

  private mayBeSlow({ sql, parameters }: SqlStatement): boolean {
    if (/^\s*(explain|pragma)\b|\bpragma_/i.test(sql)) return false;
    const plan = this.local.run({ sql: `explain query plan ${sql}`, parameters });
    const steps = stepsOf(plan);
    const passes = steps.filter((step) => PASS.test(step)).length;
    if (passes > 1 || steps.includes("RECURSIVE STEP")) return true;
    const sorts = steps.some((step) => step.includes("TEMP B-TREE"));
    const stopsEarly = FIRST_ROWS.test(sql) && !sorts && parameters.length === 0;
    return passes > 0 && !stopsEarly && statSync(this.file).size > LARGE_FILE_BYTES;
  }
}

/** The steps of a query plan, without the subqueries in which a search for a time looks at an index. Those are quick. */
function stepsOf(plan: Cells): string[] {
  const walks = plan.filter((row) => String(row.at(-1)).endsWith(` ${INDEX_WALK}`));
  const quick = new Set(walks.map(([, parent]) => parent));
  for (const [id, parent] of plan) if (quick.has(parent)) quick.add(id);
  return plan.filter(([id]) => !quick.has(id)).map((row) => String(row.at(-1)));
}
