// The helper process that holds an ODBC connection, as its parent sees it.
import { fork, type ChildProcess } from "node:child_process";
import { setTimeout as pause } from "node:timers/promises";
import { shippedPath } from "../../package/resources.js";
import type { Diagnostic, OdbcReply, OdbcRequest } from "./protocol.js";

const CANCEL_AGAIN_MILLISECONDS = 200;
const CANCEL_ATTEMPTS = 5;
/** The package passes texts as UTF-8, and Goldform quotes names. These tell the drivers of Oracle, Db2 and Informix. */
const DRIVER_VARIABLES = {
  NLS_LANG: "AMERICAN_AMERICA.AL32UTF8",
  DB2CODEPAGE: "1208",
  CLIENT_LOCALE: "en_US.utf8",
  DELIMIDENT: "y",
};

export class OdbcError extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

export class Channel {
  isUsable = true;
  failure: unknown;
  private readonly child: ChildProcess;
  private readonly ended: Promise<unknown>;
  private pending: { resolve(reply: OdbcReply): void; reject(error: Error): void } | undefined;

  /** A relative name in a connection string is taken from `directory`. */
  constructor(packageFile: string, directory: string) {
    this.child = fork(shippedPath("dist", "odbc-helper.js"), [packageFile], {
      cwd: directory,
      env: { ...process.env, ...DRIVER_VARIABLES },
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    this.child.on("message", (reply: OdbcReply) => {
      const { pending } = this;
      this.pending = undefined;
      if (reply.error) pending?.reject(new OdbcError(reply.error));
      else pending?.resolve(reply);
    });
    this.ended = new Promise((resolve) => {
      this.child.on("error", (error) => resolve(this.fail(error)));
      this.child.on("exit", (code, signal) =>
        resolve(
          this.fail(new Error(`the driver's process ended (${signal ?? `exit code ${code}`})`)),
        ),
      );
    });
  }

  ask(request: OdbcRequest): Promise<OdbcReply> {
    if (!this.isUsable) return Promise.reject(new Error("it was closed"));
    if (this.pending) return Promise.reject(new Error("it is busy with another request"));
    return new Promise((resolve, reject) => {
      this.pending = { resolve, reject };
      this.child.send(request);
    });
  }

  /** If the driver does not stop the statement, the connection is given up. */
  async cancel(): Promise<void> {
    const { pending } = this;
    for (let attempt = 0; pending && this.pending === pending; attempt++) {
      if (attempt === CANCEL_ATTEMPTS) return void this.child.kill("SIGKILL");
      this.child.send({ action: "cancel" }, () => undefined);
      await pause(CANCEL_AGAIN_MILLISECONDS);
    }
  }

  setIdle(isIdle: boolean): void {
    for (const handle of [this.child, this.child.channel]) {
      if (isIdle) handle?.unref();
      else handle?.ref();
    }
  }

  /** Closes the connection. The database rolls back whatever was not committed. */
  async close(): Promise<void> {
    this.isUsable = false;
    await this.cancel();
    if (this.child.connected) this.child.disconnect();
    await this.ended;
  }

  fail(error: Error): void {
    this.isUsable = false;
    this.failure ??= error;
    this.pending?.reject(error);
    this.pending = undefined;
    this.child.kill("SIGKILL");
  }
}
