// A helper process, as its parent sees it. It is a process and not a thread because better-sqlite3
// cannot interrupt a statement, and a thread that is inside SQLite cannot be ended.
import { fork, type ChildProcess } from "node:child_process";
import { shippedPath } from "../../../package/resources.js";
import type { Cells } from "../../driver.js";
import type { Poolable } from "../../pool.js";
import type { HelperMessage, HelperReply, HelperRequest } from "./protocol.js";

interface Pending {
  /** The rows that have been sent ahead. */
  readonly rows: Cells;
  resolve(reply: HelperReply): void;
  reject(error: Error): void;
}

export class HelperProcess implements Poolable {
  isUsable = true;
  private readonly child: ChildProcess;
  private readonly ended: Promise<void>;
  private pending: Pending | undefined;

  private constructor(file: string) {
    this.child = fork(shippedPath("dist", "sqlite-helper.js"), [file], {
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    this.child.on("message", (message: HelperMessage) => this.receive(message));
    this.ended = new Promise((resolve) => {
      const end = (cause: string): void => {
        this.isUsable = false;
        this.pending?.reject(new Error(`the process that ran the statement ended (${cause})`));
        this.pending = undefined;
        resolve();
      };
      this.child.on("error", ({ message }) => end(message));
      this.child.on("exit", (code, signal) => end(signal ?? `exit code ${code}`));
    });
  }

  /** Starts a helper and waits for its first answer, so that a pool counts the start-up as opening and not as work. */
  static async start(file: string): Promise<HelperProcess> {
    const helper = new HelperProcess(file);
    await helper.ask({ action: "run", sql: "select 1", setUp: [] });
    return helper;
  }

  ask(request: HelperRequest): Promise<HelperReply> {
    return new Promise((resolve, reject) => {
      this.pending = { rows: [], resolve, reject };
      this.child.send(request);
    });
  }

  setIdle(isIdle: boolean): void {
    for (const handle of [this.child, this.child.channel]) {
      if (isIdle) handle?.unref();
      else handle?.ref();
    }
  }

  /** Ends the helper, and stops any running statement. SQLite rolls back whatever was not committed. */
  close(): Promise<void> {
    this.isUsable = false;
    if (this.pending) this.child.kill("SIGKILL");
    else if (this.child.connected) this.child.disconnect();
    return this.ended;
  }

  private receive(message: HelperMessage): void {
    const { pending } = this;
    if (Array.isArray(message)) return void pending?.rows.push(...message);
    this.pending = undefined;
    pending?.rows.push(...(message.rows ?? []));
    pending?.resolve({ ...message, rows: pending.rows });
  }
}
