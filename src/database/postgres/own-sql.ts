// Runs SQL that a programmer wrote, which may control the transaction or leave state in the connection.
import type { FieldDef } from "pg";
import { parseNumeric } from "../../values/decimal.js";
import type { Value } from "../../values/value.js";
import { ResultBuffer } from "../buffers.js";
import type { Hosting, SqlResult } from "../connector.js";
import type { Cells } from "../driver.js";
import { ResultMeter } from "../result-meter.js";
import { controlsTransaction, splitStatements } from "../sql-script.js";
import type { PostgresConnection } from "./connection.js";
import { asFatal } from "./errors.js";
import { aftermathQuery, changesSetting, leavesState, readsSequence } from "./session-state.js";
import type { PostgresTransaction } from "./transaction.js";

const OUTSIDE_TRANSACTIONS =
  /^(vacuum|alter\s+system|discard\s+all|(create|drop)\s+(database|tablespace))\b|^(create|drop|reindex)\b[^(]*\bconcurrently\b/i;
const QUERY = /^(select|with|values|table|show)\b|^\(/i;
const BEGINS = /^(begin|start)\b/i;
const SETS_MODE = /^set\s+transaction\b/i;
const SETS_READ_ONLY = /^set\s+transaction\s+read\s+only$/i;
const SETS_DEFAULT_MODE = /^set\b.*\b(characteristics|default_transaction_isolation)\b/is;
const TYPE = { boolean: 16, padded: 1042, numbers: [20, 21, 23, 700, 701, 1700] };

interface Answer {
  readonly fields: readonly FieldDef[];
  readonly rows: Cells;
  readonly rowCount?: number | null;
}

export class OwnSql {
  /** Whether the program has chosen for itself where its tables are. */
  hasSetSearchPath = false;

  constructor(
    private readonly transaction: PostgresTransaction,
    private readonly hosting: Hosting,
  ) {}

  /** Runs either one statement that controls the transaction, or any number of other statements. */
  async execute(sql: string): Promise<SqlResult> {
    const statements = splitStatements(sql);
    const [first = ""] = statements;
    const { fields, rows, rowCount } = await this.transaction.request(
      OUTSIDE_TRANSACTIONS.test(first) ? "read" : "lock",
      (connection): Promise<Answer> => {
        if (controlsTransaction(first)) return this.control(connection, first);
        if (OUTSIDE_TRANSACTIONS.test(first) && !this.transaction.isOpen)
          return connection.query(sql);
        return this.run(connection, sql, statements);
      },
    );
    if (fields.length === 0) return { columns: [], rows: [], count: rowCount ?? 0 };
    const result = new ResultBuffer(fields.map(({ name }) => name));
    await result.add(typedRows(fields, rows));
    return result.finish();
  }

  private async run(
    connection: PostgresConnection,
    sql: string,
    statements: readonly string[],
  ): Promise<Answer> {
    const { transaction } = this;
    const { lease } = transaction;
    const opensTransaction = !transaction.isOpen;
    const isQuery = statements.every((statement) => QUERY.test(statement));
    const prologue = [...transaction.prologue(connection, "lock")];
    if (opensTransaction && statements.some(readsSequence) && lease.isFromPool) {
      // The number was drawn in an earlier transaction, and must not be another user's.
      if (lease.wasShared) prologue.push("discard sequences");
      lease.keep();
    }
    if (statements.some(leavesState)) lease.keep();
    await sendPrologue(connection, prologue);
    const answer = await this.queryWithinMemory(connection, sql);
    transaction.savepoint?.noteUnrepeatable();
    await this.followSettings(connection, statements.filter(changesSetting));
    const mayEnd = opensTransaction && isQuery && !statements.some(leavesState);
    await this.settle(connection, sql, mayEnd && transaction.beginning !== "begin");
    return answer;
  }

  /** pg gathers all the rows before it gives any, so a result that grows too large is cancelled. */
  private queryWithinMemory(connection: PostgresConnection, sql: string): Promise<Answer> {
    const meter = new ResultMeter();
    const cancel = (excess: Error): void => this.transaction.cancel(excess);
    return connection.observedQuery(sql, (cells) => meter.whileReceiving(cells, cancel));
  }

  private async followSettings(
    connection: PostgresConnection,
    statements: readonly string[],
  ): Promise<void> {
    if (statements.length > 0) await unfailing(connection.adoptSettings());
    for (const statement of statements) {
      if (SETS_DEFAULT_MODE.test(statement)) this.transaction.beginning = "begin";
      if (/\b(search_path|schema)\b/i.test(statement)) this.hasSetSearchPath = true;
    }
  }

  /** A user who has only read must not hold a transaction, and with it a connection, while thinking. */
  private async settle(
    connection: PostgresConnection,
    sql: string,
    mayEnd: boolean,
  ): Promise<void> {
    const { transaction } = this;
    if (!connection.inTransaction) transaction.savepoint = undefined;
    if (this.hosting === "batch" || !(mayEnd || transaction.lease.isFromPool)) return;
    const { rows } = await unfailing(connection.query(aftermathQuery(sql)));
    const [mayHaveLeftState, mustGoOn] = (rows[0] ?? []).map((cell) => cell === "t");
    if (mayHaveLeftState) transaction.lease.keep();
    if (mayEnd && !mustGoOn) await transaction.end("commit");
  }

  private async control(connection: PostgresConnection, statement: string): Promise<Answer> {
    const { transaction } = this;
    await sendPrologue(connection, this.prologueOfControl(connection, statement));
    const answer = await connection.query(statement);
    if (!connection.inTransaction) transaction.savepoint = undefined;
    else if (/\band\s+chain$/i.test(statement)) transaction.noteBeginning();
    else transaction.savepoint?.forget();
    return answer;
  }

  /** The mode of a transaction can be set only before its first query, and outside any savepoint. */
  private prologueOfControl(connection: PostgresConnection, statement: string): readonly string[] {
    const { transaction } = this;
    const { savepoint } = transaction;
    const setsMode = BEGINS.test(statement) || SETS_MODE.test(statement);
    if (savepoint && SETS_READ_ONLY.test(statement)) return savepoint.release();
    if (!setsMode || (savepoint && transaction.hasStatements))
      return transaction.prologue(connection, "lock");
    if (savepoint) return [];
    transaction.noteBeginning();
    return BEGINS.test(statement) ? [] : [transaction.beginning];
  }
}

async function sendPrologue(
  connection: PostgresConnection,
  commands: readonly string[],
): Promise<void> {
  if (commands.length > 0) await unfailing(connection.query(commands.join("; ")));
}

/** When a command of our own fails, the state of the transaction is not known. */
function unfailing<Result>(work: Promise<Result>): Promise<Result> {
  return work.catch((error: unknown) => Promise.reject(asFatal(error)));
}

function* typedRows(fields: readonly FieldDef[], rows: Cells): Generator<Value[]> {
  for (const row of rows)
    yield fields.map(({ dataTypeID }, index) => typedValue(row[index], dataTypeID));
}

function typedValue(cell: unknown, type: number): Value {
  if (typeof cell !== "string") return cell as Value;
  if (type === TYPE.boolean) return Number(cell === "t");
  if (type === TYPE.padded) return cell.trimEnd();
  return TYPE.numbers.includes(type) ? (parseNumeric(cell) ?? cell) : cell;
}
