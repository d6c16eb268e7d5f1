import { ERROR_CODES, type ErrorName } from "./error-codes.js";

interface Outcome {
  /** What a failing statement leaves in `$status`; by default -1. */
  readonly status?: number;
  /** An associative list for the ADDITIONAL item of `$procerrorcontext`. */
  readonly additional?: string;
  /** What the trigger that refused has returned, for the RETURN_VALUE item of `$procerrorcontext`. */
  readonly returnValue?: number;
  /** Whether the installation lacks something, which a user is told even if the program is silent. */
  readonly isLack?: boolean;
}

/**
 * The failure of a statement or function, which ProcScript sees in `$procerror` and may survive.
 * It is no `Error`: programs end their loops on these, and a stack trace each would be costly.
 */
export class ProcError {
  readonly code: number;

  constructor(
    code: ErrorName | number,
    readonly description: string,
    readonly outcome: Outcome = {},
  ) {
    this.code = typeof code === "number" ? code : ERROR_CODES[code];
  }

  get status(): number {
    return this.outcome.status ?? -1;
  }
}

export function hasCode(error: unknown, name: ErrorName): error is ProcError {
  return error instanceof ProcError && error.code === ERROR_CODES[name];
}

/** An I/O failure, which puts the same number in `$status` and `$procerror`. */
export function ioError(name: ErrorName, description: string): ProcError {
  return new ProcError(name, description, { status: ERROR_CODES[name] });
}
