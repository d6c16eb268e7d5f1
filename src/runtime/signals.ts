// What is thrown through ProcScript to leave it early.
import { formatFault, UserError, type Position } from "../text/fault.js";
import { List } from "../values/list.js";
import { errorNameOf } from "../values/error-codes.js";
import type { ProcError } from "../values/proc-error.js";

/** A failure and where it happened: what `$procerror` and `$procerrorcontext` tell. */
export class Failure {
  constructor(
    readonly error: ProcError,
    readonly position: Position,
    private readonly component: string,
    private readonly module: string,
  ) {}

  get context(): List {
    const { code, description, outcome } = this.error;
    return List.ofPairs([
      ["ERROR", String(code)],
      ["MNEM", `<${errorNameOf(code)}>`],
      ["DESCRIPTION", description],
      ["COMPONENT", this.component],
      ["PROCNAME", this.module.toUpperCase()],
      ["LINE", String(this.position.line)],
      ["PROCLINE", this.position.source.trim()],
      ...(outcome.additional === undefined ? [] : [["ADDITIONAL", outcome.additional] as const]),
    ]);
  }
}

/** A failure that ProcScript must catch, or the application ends. */
export class ProcException extends UserError {
  constructor(readonly failure: Failure) {
    const { error, position } = failure;
    super(
      formatFault({ severity: "error", position, message: `${error.description} (${error.code})` }),
    );
  }
}

/** `exit` ends the instance that is running; `apexit` ends them all. */
export class Exit {
  constructor(
    readonly status: number,
    readonly scope: "instance" | "application",
    /** The name of the instance to return to; those in between end too. */
    readonly target?: string,
  ) {}
}

/** The session was ended from outside: by Ctrl+C, a signal or a lost connection. */
export class Interruption extends Error {
  constructor(readonly signal: NodeJS.Signals) {
    super(`Interrupted by ${signal}`);
  }
}
