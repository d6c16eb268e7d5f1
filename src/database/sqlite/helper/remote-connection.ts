// SQLite in a helper process, which a session borrows for one statement or one transaction.
import { BudgetError } from "../../../values/budget-error.js";
import { heapLimit, workingLimit } from "../../../values/heap.js";
import type { SqlStatement } from "../../buffers.js";
import type { ConnectorOptions } from "../../connector.js";
import { lockWaitOf, type Access, type Cells } from "../../driver.js";
import { Pool } from "../../pool.js";
import { BEGIN, type SqliteConnection, type SqliteResult } from "../connection.js";
import { stateLeftBy, withSetUp } from "../session-state.js";
import { HelperProcess } from "./process.js";
import type { HelperReply, HelperRequest } from "./protocol.js";

const DEFAULT_POOL_SIZE = 16;
const GROW_AFTER_MILLISECONDS = 50;
/** Stopping a statement loses its transaction, so a statement gets this long to finish by itself. */
const CANCEL_AFTER_MILLISECONDS = 100;
/** A writer's wait for its turn includes the start of a helper. */
const SHORTEST_WAIT_MILLISECONDS = 1_000;
/** The most of the heap that the rows of a result may take, since they are copied once more. */
const RESULT_SHARE = 1 / 3;

type Question = Omit<HelperRequest, "setUp">;

/** The pools of this process, by file. */
const pools = new Map<string, Pool<HelperProcess>>();

export class RemoteConnection implements SqliteConnection {
  private readonly pool: Pool<HelperProcess>;
  private readonly lockWait: number;
  private helper: HelperProcess | undefined;
  private holdsTransaction = false;
  /** Whether the helper is this session's alone, since it holds temporary tables or the like. */
  private keepsHelper = false;
  private setUp: readonly string[] = [];
  private lastRowId = 0n;
  private isClosed = false;
  private current: { readonly sql: string; readonly aborter: AbortController } | undefined;

  constructor(file: string, options: ConnectorOptions) {
    this.lockWait = lockWaitOf(options);
    this.pool = poolOf(file, Number(options.settings.get("pool size") ?? DEFAULT_POOL_SIZE));
  }

  get inTransaction(): boolean {
    return this.holdsTransaction && this.helper?.isUsable === true;
  }

  async run({ sql, parameters }: SqlStatement, access: Access): Promise<Cells> {
    const lastRowId = access === "write" ? this.lastRowId : undefined;
    const { rows = [], changes } = await this.ask({ action: "run", sql, parameters, lastRowId });
    return changes === undefined ? rows : Object.assign(rows, { changed: changes });
  }

  /** SQLite carries out a pragma as it prepares it, which must not happen in a shared connection. */
  async isQuery(sql: string): Promise<boolean> {
    if (stateLeftBy(sql) !== "none") return false;
    return (await this.ask({ action: "isQuery", sql })).isQuery === true;
  }

  async execute(sql: string): Promise<SqliteResult> {
    const state = stateLeftBy(sql);
    // In a transaction, some pragmas do nothing, so running them again elsewhere would not be the same.
    this.keepsHelper ||= state === "private" || (state === "repeatable" && this.inTransaction);
    const nextSetUp = state === "repeatable" ? withSetUp(this.setUp, sql) : undefined;
    const maxBytes = Math.min(workingLimit(), heapLimit() * RESULT_SHARE);
    const { lastRowId } = this;
    const reply = await this.ask({ action: "execute", sql, nextSetUp, lastRowId, maxBytes });
    this.setUp = nextSetUp ?? this.setUp;
    return { columns: reply.columns ?? [], rows: reply.rows ?? [], changes: reply.changes ?? 0 };
  }

  cancel(reason: Error): void {
    const { current } = this;
    if (!current || current.sql === "commit" || current.sql === "rollback") return;
    current.aborter.abort(reason);
    const stop = (): void => void (this.current === current && this.helper?.close());
    setTimeout(stop, CANCEL_AFTER_MILLISECONDS).unref();
  }

  async close(): Promise<void> {
    if (!this.current && !this.keepsHelper && this.inTransaction)
      await this.ask({ action: "run", sql: "rollback" }).catch(() => undefined);
    this.isClosed = true;
    this.current?.aborter.abort(closed());
    const { helper } = this;
    await helper?.close();
    this.letGo();
  }

  private async ask(question: Question): Promise<HelperReply> {
    if (this.isClosed) throw closed();
    const aborter = new AbortController();
    this.current = { sql: question.sql, aborter };
    try {
      this.letGo();
      const helper = (this.helper ??= await this.borrow(question.sql === BEGIN, aborter));
      if (this.keepsHelper) this.pool.detach(helper);
      aborter.signal.throwIfAborted();
      const reply = await helper.ask({ ...question, setUp: this.setUp });
      this.holdsTransaction = reply.inTransaction;
      this.lastRowId = reply.lastRowId ?? this.lastRowId;
      if (reply.isOverBudget) throw new BudgetError(reply.error?.message);
      if (reply.error) throw Object.assign(new Error(), reply.error);
      return reply;
    } catch (error) {
      throw aborter.signal.reason ?? error;
    } finally {
      this.current = undefined;
      this.letGo();
    }
  }

  /** Writers queue here in the order of their coming, rather than try SQLite's lock again and again. */
  private async borrow(
    isForTransaction: boolean,
    aborter: AbortController,
  ): Promise<HelperProcess> {
    const giveUp = (): void =>
      aborter.abort(
        Object.assign(new Error("database is locked"), { code: "SQLITE_BUSY_TIMEOUT" }),
      );
    const milliseconds = Math.max(this.lockWait, SHORTEST_WAIT_MILLISECONDS);
    const isBounded = isForTransaction && Number.isFinite(milliseconds);
    const timer = isBounded ? setTimeout(giveUp, milliseconds) : undefined;
    try {
      return await this.pool.borrow({ isForTransaction, signal: aborter.signal });
    } finally {
      clearTimeout(timer);
    }
  }

  /** Gives the helper back, unless it holds something of this session. */
  private letGo(): void {
    const { helper } = this;
    if (!helper || (helper.isUsable && (this.holdsTransaction || this.keepsHelper))) return;
    this.helper = undefined;
    this.holdsTransaction = this.keepsHelper = false;
    this.pool.giveBack(helper);
  }
}

/** SQLite has one writer at a time, so all the helpers but one are kept for readers. */
function poolOf(file: string, wanted: number): Pool<HelperProcess> {
  const size = Math.max(wanted, 1);
  const pool =
    pools.get(file) ??
    new Pool({
      size,
      reserve: size - 1,
      growAfterMilliseconds: GROW_AFTER_MILLISECONDS,
      open: () => HelperProcess.start(file),
    });
  pools.set(file, pool);
  return pool;
}

function closed(): Error {
  return new Error("the database has been closed");
}
