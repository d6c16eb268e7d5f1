// One connection through ODBC.
import { ioError } from "../../values/proc-error.js";
import { ResultBuffer, type SqlStatement } from "../buffers.js";
import { plainValue } from "../cells.js";
import type { SqlResult } from "../connector.js";
import type { Cells } from "../driver.js";
import type { ServerConnection } from "../remote/connection.js";
import { Channel, OdbcError } from "./channel.js";
import type { Product } from "./product.js";
import { PRODUCTS } from "./products/index.js";
import { STANDARD } from "./products/standard.js";
import type { CatalogFunction, OdbcReply } from "./protocol.js";

/** SQLSTATEs of a broken connection, and of a transaction that was rolled back. */
const BROKEN = /^(08|57P0|HYT01)/;
const ROLLED_BACK = /^40/;
/** Functions that every database has, and that write nothing. */
const PLAIN_CALLS =
  /\b(count|sum|min|max|avg|in|exists|and|or|not|as|from|where|coalesce|cast|upper|lower|round|abs|trim)\s*\(/gi;

export interface OdbcSettings {
  readonly packageFile: string;
  readonly directory: string;
  readonly connectionString: string;
  readonly logonMilliseconds: number;
  readonly lockWaitSeconds: number;
  /** The name of a product, if the option `database` gives one. */
  readonly productName: string | undefined;
}

/** The products recognized so far, so that only the first connection fills the database's log with failed probes. */
const recognized = new Map<string, Product>();

export class OdbcConnection implements ServerConnection {
  product: Product = STANDARD;
  /** The user's own schema, in which tables are looked for. */
  schema: string | null = null;

  /** The statements that are still to be run when the transaction ends. */
  private readonly undoings = new Set<string>();

  private constructor(
    private readonly channel: Channel,
    private readonly settings: OdbcSettings,
  ) {}

  static async open(settings: OdbcSettings): Promise<OdbcConnection> {
    const { packageFile, directory, connectionString, logonMilliseconds } = settings;
    const channel = new Channel(packageFile, directory);
    const connection = new OdbcConnection(channel, settings);
    try {
      await channel.ask({ action: "connect", connectionString, seconds: logonMilliseconds / 1000 });
      await connection.recognize();
      // A check for changes must see the latest row. A driver without this level keeps its own.
      await channel.ask({ action: "useReadCommitted" });
      for (const sql of connection.product.setUp(settings.lockWaitSeconds))
        await connection.query(sql);
      return connection;
    } catch (error) {
      await channel.close();
      throw error;
    }
  }

  get isUsable(): boolean {
    return this.channel.isUsable;
  }

  get failure(): unknown {
    return this.channel.failure;
  }

  async send({ sql, parameters }: SqlStatement): Promise<Cells> {
    if (parameters.some((cell) => typeof cell === "string" && cell.includes("\0")))
      throw ioError("UIOSERR_WRITE_FAILURE", "ODBC would cut this text at its null character");
    const { rowLock, readCell, undoings } = this.product;
    const undoing = undoings?.get(sql);
    if (undoing) this.undoings.add(undoing);
    const isLocking = rowLock !== undefined && sql.endsWith(rowLock);
    const [before, after] =
      (isLocking && this.product.withoutWaiting?.(this.settings.lockWaitSeconds)) || [];
    if (before) await this.query(before);
    try {
      const { rows, count } = await this.query(sql, parameters);
      const cells = readCell ? rows.map((row) => row.map(readCell)) : rows;
      return Object.assign(cells, { changed: count < 0 ? undefined : count });
    } finally {
      if (after && this.isUsable) await this.query(after);
    }
  }

  async execute(sql: string): Promise<SqlResult> {
    const { columns, rows, count } = await this.query(sql);
    if (columns.length === 0) return { columns, rows: [], count: Math.max(count, 0) };
    const result = new ResultBuffer(columns);
    await result.add(rows.map((row) => row.map(plainValue)));
    return result.finish();
  }

  /** Calls one of the driver's catalog functions. The names start with the table's, or with that of its foreign table. */
  async catalog(action: CatalogFunction, ...names: (string | null)[]): Promise<unknown[][]> {
    const place = this.product.hasCatalogsOnly ? [this.schema, null] : [null, this.schema];
    const all = [...(action === "foreignKeys" ? [null, null, null] : []), ...place, ...names];
    const { rows } = await this.channel.ask({ action, names: all });
    // The schema's name is taken for a pattern, and a foreign key may lead to another schema.
    return rows.filter((row) => this.isOwnSchema(row[this.product.hasCatalogsOnly ? 0 : 1]));
  }

  async begin(): Promise<void> {
    const { beginning, openness } = this.product;
    await (beginning ? this.query(beginning) : this.channel.ask({ action: "beginTransaction" }));
    if (openness?.marking) await this.query(openness.marking);
  }

  async end(command: "commit" | "rollback"): Promise<boolean> {
    await (this.product.beginning ? this.query(command) : this.channel.ask({ action: command }));
    for (const sql of this.undoings) await this.query(sql);
    this.undoings.clear();
    return true;
  }

  async survived(error: unknown): Promise<boolean> {
    if (!(error instanceof OdbcError)) return true;
    const { openness, errors } = this.product;
    const { state, code } = error.diagnostic;
    if (ROLLED_BACK.test(state) || errors.undoing?.includes(code)) return false;
    return !openness || Number((await this.query(openness.query)).rows[0]?.[0]) === 1;
  }

  async mayWrite(query: string): Promise<boolean> {
    return /[\w"]\s*\(/.test(query.replace(PLAIN_CALLS, "("));
  }

  cancel(): Promise<void> {
    return this.channel.cancel();
  }

  setIdle(isIdle: boolean): void {
    this.channel.setIdle(isIdle);
  }

  close(): Promise<void> {
    return this.channel.close();
  }

  private async query(sql: string, parameters: readonly unknown[] = []): Promise<OdbcReply> {
    try {
      const bound = parameters.length > 0 ? parameters : undefined;
      return await this.channel.ask({ action: "query", sql, parameters: bound });
    } catch (error) {
      if (error instanceof OdbcError && this.isBroken(error)) this.channel.fail(error);
      throw error;
    }
  }

  private isOwnSchema(name: unknown): boolean {
    return !this.schema || !name || String(name).trimEnd() === this.schema;
  }

  private isBroken({ diagnostic: { state, code } }: OdbcError): boolean {
    return BROKEN.test(state) || this.product.errors.broken?.includes(code) === true;
  }

  private async recognize(): Promise<void> {
    const { connectionString, productName } = this.settings;
    const name = productName ?? recognized.get(connectionString)?.name;
    for (const product of PRODUCTS.filter((it) => it.name === (name ?? it.name))) {
      try {
        const schema = (await this.query(product.probe)).rows[0]?.[0];
        [this.product, this.schema] = [product, String(schema ?? "").trim() || null];
        return void recognized.set(connectionString, product);
      } catch (error) {
        if (name !== undefined || !this.isUsable) throw error;
      }
    }
  }
}
