// One connection to PostgreSQL, or to a pooler in front of it. Behind a pooler each transaction may
// reach another server process, so nothing is left there: no setting, and no named statement.
import { connect as openSocket } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import type { Client, QueryArrayResult } from "pg";
import type { SqlStatement } from "../buffers.js";
import type { Poolable } from "../pool.js";
import { isOnSocket, type Address } from "./address.js";
import { logOn } from "./client.js";
import { sendPipeline, type PipelineResult, type Plan } from "./pipeline.js";
import { optionSettings, quoteLiteral, settingQuery, type ServerSettings } from "./settings.js";

const CANCEL_REQUEST = 80_877_102;
const CANCEL_TIMEOUT_MILLISECONDS = 2_000;
const CANCEL_AGAIN_MILLISECONDS = 200;
const MAX_PLANS = 500;

/** Members that pg's client has, but that its type declarations lack. */
type PgClient = Client & {
  readonly processID: number;
  readonly secretKey: number;
  getTransactionStatus(): "I" | "T" | "E" | null;
  ref(): void;
  unref(): void;
};

export class PostgresConnection implements Poolable {
  isUsable = true;
  /** What broke the connection, if anything did. */
  failure: unknown;
  /** The driver that used the connection last. */
  borrower: symbol | undefined;
  /** The commands that each transaction must start with. Only a connection through a pooler has any. */
  setUp: readonly string[] = [];
  /** The settings to make in each transaction; undefined without a pooler. */
  private settings: ServerSettings | undefined;
  /** The plans of the repeated statements, by their SQL text. */
  private readonly plans = new Map<string, Plan>();
  private running: Promise<unknown> | undefined;
  private cancelling: Promise<void> | undefined;

  private constructor(
    private readonly client: PgClient,
    private readonly address: Address,
  ) {
    client.on("error", (error) => {
      this.failure ??= error;
      void this.close();
    });
  }

  static async open(
    address: Address,
    settings: ServerSettings,
    milliseconds: number,
  ): Promise<PostgresConnection> {
    const client = (await logOn(address, milliseconds)) as PgClient;
    const connection = new PostgresConnection(client, address);
    try {
      // A pooler makes up the process ids that it gives its clients, so an id that does not match reveals a pooler.
      const sql = `${settingQuery(settings, "session")} where pg_backend_pid() = ${client.processID}`;
      const { rowCount } = await client.query(sql);
      if (rowCount === 0) connection.repeat(new Map([...optionSettings(address), ...settings]));
      return connection;
    } catch (error) {
      void connection.close();
      throw error;
    }
  }

  get isBehindPooler(): boolean {
    return this.settings !== undefined;
  }

  /** Whether a transaction is open, as the server reported after the last statement that succeeded. */
  get inTransaction(): boolean {
    return this.client.getTransactionStatus() !== "I";
  }

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  /** Sends the commands and the statement in one round trip to the server. */
  send(commands: readonly string[], statement: SqlStatement): Promise<PipelineResult> {
    return this.watch(sendPipeline(this.client, commands, statement, this.planOf(statement)));
  }

  /** Runs a text of one or more statements, and returns the result of the last. */
  async query(text: string): Promise<QueryArrayResult> {
    const results = await this.watch(this.client.query({ text, rowMode: "array" }));
    return [results].flat().at(-1) ?? results;
  }

  /** Like `query`, and shows `onRow` the cells of each row as it arrives. */
  async observedQuery(
    text: string,
    onRow: (cells: readonly unknown[]) => void,
  ): Promise<QueryArrayResult> {
    const { connection } = this.client;
    const listener = ({ fields }: { fields: unknown[] }): void => onRow(fields);
    connection.on("dataRow", listener);
    return this.query(text).finally(() => connection.off("dataRow", listener));
  }

  /**
   * Adopts the current settings as those to repeat in each transaction, after a program's own SQL may have changed
   * some.
   */
  async adoptSettings(): Promise<void> {
    if (!this.settings) return;
    const names = [...this.settings.keys()];
    const reads = names.map((name) => `current_setting(${quoteLiteral(name)})`);
    const { rows } = await this.query(`select ${reads.join(", ")}`);
    this.repeat(
      new Map(names.map((name, place) => [name, quoteLiteral(String(rows[0]?.[place]))])),
    );
  }

  /** Discards a statement's plan, and returns whether the statement had one. */
  forgetPlan({ sql }: SqlStatement): boolean {
    const plan = this.plans.get(sql);
    if (!plan?.fields) return false;
    plan.fields = undefined;
    return true;
  }

  /** Asks again and again, since the server drops a request that comes before the statement has begun. */
  async cancel(): Promise<void> {
    const { running } = this;
    while (running && this.running === running && this.isUsable) {
      await this.requestCancel();
      await Promise.race([running.catch(() => undefined), pause(CANCEL_AGAIN_MILLISECONDS)]);
    }
  }

  setIdle(isIdle: boolean): void {
    if (isIdle) this.client.unref();
    else this.client.ref();
  }

  /** The server rolls back. It would not notice the closing during a statement, so that is cancelled first. */
  async close(): Promise<void> {
    if (!this.isUsable) return;
    this.isUsable = false;
    if (this.running && !this.failure) await this.requestCancel();
    await this.client.end().catch(() => undefined);
  }

  private repeat(settings: ServerSettings): void {
    this.settings = settings;
    this.setUp = [settingQuery(settings, "transaction")];
  }

  /** Tracks a running statement, and waits for any pending cancel request, which must not hit the next statement. */
  private async watch<Result>(work: Promise<Result>): Promise<Result> {
    this.running = work;
    try {
      return await work;
    } finally {
      this.running = undefined;
      if (this.cancelling) await this.cancelling;
    }
  }

  /** Asks the server to cancel the running statement. The server hangs up once it has passed the request on. */
  private requestCancel(): Promise<void> {
    return (this.cancelling ??= new Promise((resolve) => {
      const { host, port } = this.address;
      const { processID, secretKey, connection } = this.client;
      // A host name may have several addresses, and only the server at the connected address knows the statement.
      const { remoteAddress = host } = connection.stream as { remoteAddress?: string };
      const socket = isOnSocket(this.address)
        ? openSocket(`${host}/.s.PGSQL.${port}`)
        : openSocket(Number(port), remoteAddress);
      const packet = Buffer.alloc(16);
      for (const [place, number] of [packet.length, CANCEL_REQUEST, processID, secretKey].entries())
        packet.writeInt32BE(number, place * 4);
      socket.setTimeout(CANCEL_TIMEOUT_MILLISECONDS, () => socket.destroy());
      socket.on("error", () => undefined).resume();
      socket.write(packet);
      socket.once("close", () => {
        this.cancelling = undefined;
        resolve();
      });
    }));
  }

  private planOf({ sql, isRepeated }: SqlStatement): Plan {
    let plan = this.plans.get(sql);
    if (plan) return plan;
    if (!isRepeated || this.isBehindPooler || this.plans.size >= MAX_PLANS) return { name: "" };
    this.plans.set(sql, (plan = { name: `goldform_${this.plans.size}` }));
    return plan;
  }
}
