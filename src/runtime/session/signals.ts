// The signals that are thrown through running ProcScript to leave it early.
import { formatFault, UserError, type Position } from "../../text/fault.js";
import type { Failure } from "../execution/failure.js";

export type { Failure };

/** A failure that ProcScript must catch, or the application ends. */
export class ProcException extends UserError {
  readonly failure: Failure;

  constructor(failure: Failure) {
    const { error, position } = failure;
    // JavaScript's stack trace would take most of the time of a `throw`, and tells nothing of ProcScript's.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(
      formatFault({ severity: "error", position, message: `${error.description} (${error.code})` }),
    );
    Error.stackTraceLimit = stackTraceLimit;
    this.failure = failure;
  }
}

/** `exit` ends the instance that is running; `apexit` ends them all. */
export class Exit {
  constructor(
    readonly status: number,
    readonly scope: "instance" | "application",
    /** The name of the instance to return to. The instances in between end too. */
    readonly target?: string,
  ) {}
}

/** The session was ended from outside: by Ctrl+C, a signal or a lost connection. */
export class Interruption extends Error {
  /** The position of the statement that was running, if any ProcScript was running. */
  position: Position | undefined;

  constructor(readonly signal: NodeJS.Signals) {
    super(`Interrupted by ${signal}`);
  }
}
