// SQLite for a batch job. Statements run in this thread, where no signal handler can run beside them.
// So the handlers are put aside during a statement that may be slow, and a signal then ends the
// process. That takes longer than a quick statement does, so one that has just been quick is trusted.
import { canSuspendSignalHandlers, suspendSignalHandlers } from "../../values/ending-signals.js";
import type { SqlStatement } from "../buffers.js";
import type { Cells } from "../driver.js";
import type { SqliteConnection, SqliteResult } from "./connection.js";
import { LocalConnection } from "./local-connection.js";

const QUICK_SECONDS = 0.05;
/** Tables grow, so a statement has to prove quick again after this long. */
const TRUST_SECONDS = 1;
const MAX_TRUSTED = 1_000;
/** A job must learn whether its commit has succeeded, and the other statements here are never slow. */
const NEVER_STOPPED = /^(begin|commit|rollback|savepoint|release)\b[^;]*$/;

export class BatchConnection implements SqliteConnection {
  private readonly local: LocalConnection;
  /** Until when each shape of statement is taken to be quick, in seconds of the process. */
  private readonly trustedUntil = new Map<string, number>();
  private cancellation: Error | undefined;

  constructor(file: string) {
    this.local = new LocalConnection(file);
  }

  get inTransaction(): boolean {
    return this.local.inTransaction;
  }

  run(statement: SqlStatement): Cells | Promise<Cells> {
    const { sql } = statement;
    if (this.isTrusted(sql) || NEVER_STOPPED.test(sql)) return this.local.run(statement);
    return this.exposeToSignals(sql).then((finish) => {
      try {
        return this.local.run(statement);
      } finally {
        finish();
      }
    });
  }

  isQuery(sql: string): boolean {
    return this.local.isQuery(sql);
  }

  execute(sql: string): SqliteResult | Promise<SqliteResult> {
    const shape = shapeOf(sql);
    if (this.isTrusted(shape)) return this.local.execute(sql);
    return this.exposeToSignals(shape).then((finish) => {
      let result: SqliteResult | undefined;
      try {
        result = this.local.execute(sql);
        return { ...result, rows: followedBy(result.rows, finish) };
      } finally {
        // A query does its work as its rows are read.
        if (!result?.columns.length) finish();
      }
    });
  }

  cancel(reason: Error): void {
    this.cancellation = reason;
  }

  close(): void {
    this.local.close();
  }

  private isTrusted(shape: string): boolean {
    return process.uptime() < (this.trustedUntil.get(shape) ?? 0) || !canSuspendSignalHandlers();
  }

  /** Gives the function to call when the statement has ended. */
  private async exposeToSignals(shape: string): Promise<() => void> {
    this.cancellation = undefined;
    await handleArrivedSignals();
    if (this.cancellation) throw this.cancellation;
    const resume = suspendSignalHandlers();
    const start = process.uptime();
    return () => {
      resume();
      const now = process.uptime();
      if (this.trustedUntil.size >= MAX_TRUSTED) this.trustedUntil.clear();
      if (now - start < QUICK_SECONDS) this.trustedUntil.set(shape, now + TRUST_SECONDS);
    };
  }
}

/** A program's own SQL has its values in the text. The size of a number is kept, since it may decide the work. */
function shapeOf(sql: string): string {
  return sql.replace(/'[^']*'|\d/g, "0");
}

/** Node looks for signals once between two turns of its event loop. */
function handleArrivedSignals(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}

function* followedBy<Item>(items: Iterable<Item>, finish: () => void): Generator<Item> {
  try {
    yield* items;
  } finally {
    finish();
  }
}
