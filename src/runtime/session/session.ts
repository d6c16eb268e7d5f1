import { createLocale } from "../../config/locale-settings.js";
import type { Connections } from "../../database/connections.js";
import type { Connect, Hosting } from "../../database/connector.js";
import { SessionConnections } from "../../database/session-connections.js";
import { REGISTER_COUNT } from "../../language/limits.js";
import type { VariableDefinition } from "../../sources/definitions.js";
import { toInteger } from "../../values/convert.js";
import type { FieldFormat } from "../../values/display.js";
import { ListCache } from "../../values/list-cache.js";
import type { List } from "../../values/list.js";
import type { Locale } from "../../values/locale.js";
import type { Value } from "../../values/value.js";
import { Transaction } from "../data/transaction.js";
import { InstancePool } from "../instances/instance-pool.js";
import { Mailbox } from "../instances/mailbox.js";
import type { Program } from "../program.js";
import { Budget } from "./budget.js";
import { Files } from "./files.js";
import type { Host, Severity } from "./host.js";
import { IO_LEVELS, logIo } from "./io-levels.js";
import { MessageLog } from "./message-log.js";
import { closeAll, Parts, type PartClass } from "./parts.js";
import { Restrictions } from "./restrictions.js";
import type { Failure, Interruption } from "./signals.js";

export interface SessionSetup {
  readonly user?: string;
  /** Whether the standard input and output of the process are this session's to lend to a program. */
  readonly ownsProcess?: boolean;
  /** Connectors of the host's own, by their three-letter codes. */
  readonly connectors?: Readonly<Record<string, Connect>>;
  /** Tells the connectors whether they may block the process, and whether to share connections. */
  readonly hosting?: Hosting;
  readonly clock?: () => Date;
}

/** All the state that belongs to one user. */
export class Session {
  status = 0;
  /** The last failure; undefined while `$procerror` is 0. */
  failure: Failure | undefined;
  result: Value = null;
  /** The value of `$procReturnContext`. */
  returnContext: Value = "";
  ioprint: number;
  /** The library that messages are looked for in. */
  variation: string | undefined;
  /** The last text put on the message line, as an object, so that a repeat can be told from it. */
  lastMessage: { readonly text: string } = { text: "" };
  /** How many turns of a loop may go by before the budget is next asked. */
  fuel = 0;
  readonly registers: Value[] = Array<Value>(REGISTER_COUNT + 1).fill(null);
  readonly registerFormats = Array<FieldFormat | undefined>(REGISTER_COUNT + 1).fill(undefined);
  readonly globals = new Map<VariableDefinition, Value>();
  readonly locale: Locale;
  /** The setting `$LEADING_LISTID_SPACES`, which each search for an id needs. */
  readonly keepsSpacesInIds: boolean;
  readonly instances: InstancePool = new InstancePool(this);
  readonly transaction: Transaction = new Transaction(this);
  readonly mailbox: Mailbox = new Mailbox(this);
  readonly restrictions: Restrictions = new Restrictions(this);
  readonly budget: Budget;
  readonly files: Files;
  readonly log: MessageLog;
  /** The connections that instances share unless they have a transaction of their own. */
  readonly ownConnections: SessionConnections;
  private readonly parts = new Parts<"session", Session>(this);
  private readonly lists = new ListCache();
  private interruption: Interruption | undefined;
  private cancellation: Error | undefined;
  private aborter: AbortController | undefined;

  constructor(
    readonly program: Program,
    readonly host: Host,
    readonly options: SessionSetup = {},
  ) {
    this.locale = createLocale(program.configuration, options.clock);
    this.variation = program.configuration.value("$VARIATION");
    this.ioprint = toInteger(program.configuration.value("$IOPRINT"));
    this.keepsSpacesInIds = program.configuration.isOn("$LEADING_LISTID_SPACES");
    this.budget = new Budget(this);
    this.files = new Files(this);
    this.log = new MessageLog(this);
    this.ownConnections = this.newConnections();
    host.userInterface?.attach?.(this);
  }

  /** The connections of the running instance's transaction. */
  get connections(): Connections {
    return this.instances.current?.transaction ?? this.ownConnections;
  }

  newConnections(): SessionConnections {
    const trace = (sql: string): void => logIo(this, IO_LEVELS.sql, sql);
    const { connectors, hosting } = this.options;
    const { userInterface } = this.host;
    const askLogon = userInterface?.askLogon.bind(userInterface);
    return new SessionConnections(this.program.configuration, trace, connectors, hosting, askLogon);
  }

  /** Stops the database request that is under way, which then throws `reason`. The session goes on. */
  cancelRequests(reason: Error): void {
    this.ownConnections.cancel(reason);
    for (const { transaction } of this.instances.all) transaction?.cancel(reason);
  }

  /** Returns this session's single object of the given class, which is made when it is first asked for. */
  part<Part extends object>(type: PartClass<"session", Session, Part>): Part {
    return this.parts.get(type);
  }

  message(text: string, severity: Severity): void {
    this.lastMessage = { text };
    this.host.message(text, severity);
    this.log.transcribe(text);
  }

  toList(value: Value): List {
    return this.lists.toList(value);
  }

  /** Lets signals and other sessions in, once this session has used up its time slice. */
  async yieldIfDue(): Promise<void> {
    // Only work that burns fuel can fill the memory, and only that work is prepared for a budget error.
    await (this.fuel < 0 ? this.budget.refuel() : this.budget.pause());
  }

  /** Makes running code stop at its next loop, and keeps it from committing. */
  interrupt(interruption: Interruption): void {
    this.interruption ??= interruption;
    this.fuel = 0;
    (this.aborter ??= new AbortController()).abort(this.interruption);
    this.cancelRequests(this.interruption);
  }

  /** Makes the running code throw `reason` at its next loop, request or commit. Undefined takes that back. */
  cancel(reason: Error | undefined): void {
    this.cancellation = reason;
    if (!reason) return;
    this.fuel = 0;
    this.cancelRequests(reason);
    if (this.interruption) return;
    this.aborter?.abort(reason);
    this.aborter = undefined;
  }

  /** A signal for long waits, which aborts when the session is interrupted or its work is cancelled. */
  get signal(): AbortSignal {
    return (this.aborter ??= new AbortController()).signal;
  }

  /** Runs code that the program did not ask for, and leaves `$status` and `$procerror` as they were. */
  async keepingStatus(work: () => Promise<unknown>): Promise<void> {
    const { status, failure } = this;
    await work();
    this.status = status;
    this.failure = failure;
  }

  throwIfInterrupted(): void {
    const reason = this.interruption ?? this.cancellation;
    if (reason) throw reason;
  }

  /** Ends the instances, then the parts, saves open archives, and rolls back what was not committed. */
  async close(): Promise<void> {
    const instances = { close: () => this.instances.abandon() };
    await closeAll([instances, this.parts, this.files, this.ownConnections, this.budget]);
  }
}
