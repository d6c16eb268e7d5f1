import { userInfo } from "node:os";
import type { Component, Program } from "../runtime/program.js";
import type { Host } from "../runtime/session/host.js";
import { Session } from "../runtime/session/session.js";
import { Interruption } from "../runtime/session/signals.js";
import { messageOf } from "../text/fault.js";
import { handleEndingSignals } from "../values/ending-signals.js";
import { EXIT, printError } from "./report.js";

/** One session that has the process to itself. However it ends, what it did not commit is rolled back. */
export class SessionRun {
  readonly session: Session;
  private readonly interrupted: Promise<never>;
  private reject: (interruption: Interruption) => void = () => undefined;

  constructor(program: Program, host: Host, clock?: () => Date) {
    const hosting = host.userInterface ? "terminal" : "batch";
    this.session = new Session(program, host, {
      // Few jobs ask who the user is, and finding out takes a millisecond.
      get user() {
        return systemUser();
      },
      ownsProcess: true,
      hosting,
      clock,
    });
    this.interrupted = new Promise((_, reject) => (this.reject = reject));
    this.interrupted.catch(() => undefined);
  }

  /** Ends the session at once, whatever it is waiting for. */
  readonly interrupt = (signal: NodeJS.Signals): void => {
    const interruption = new Interruption(signal);
    this.session.interrupt(interruption);
    this.reject(interruption);
  };

  /** Runs the application, and returns its status. */
  async run(component: Component, values: readonly string[]): Promise<number> {
    const stopListening = handleEndingSignals(this.interrupt);
    try {
      return await Promise.race([
        this.session.instances.start(component, values),
        this.interrupted,
      ]);
    } catch (error) {
      if (!(error instanceof Interruption)) this.session.log.writeFailure(messageOf(error));
      throw error;
    } finally {
      await this.close();
      stopListening();
    }
  }

  /** A database that no longer answers can keep a session from closing. */
  private async close(): Promise<void> {
    const seconds = Number.parseInt(
      this.session.program.configuration.value("$EXIT_TIMEOUT") ?? "",
    );
    const giveUp = (): never => {
      printError(`goldform: the session has not closed within $EXIT_TIMEOUT, ${seconds} seconds`);
      process.exit(EXIT.failure);
    };
    const timer = seconds > 0 ? setTimeout(giveUp, Math.min(seconds, 86_400) * 1_000) : undefined;
    await this.session.close().finally(() => clearTimeout(timer));
  }
}

export function exitCodeOf(status: number): number {
  return status < 0 ? EXIT.failure : EXIT.success;
}

export function systemUser(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    // A container may run under a number that has no name.
    return process.env.USER;
  }
}
