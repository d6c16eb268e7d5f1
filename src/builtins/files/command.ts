// A file operation whose failure is error -13.
import { attempt, rethrowing } from "../../runtime/session/files.js";
import { IO_LEVELS, logIo } from "../../runtime/session/io-levels.js";
import type { Session } from "../../runtime/session/session.js";
import type { ProcError } from "../../values/proc-error.js";

export function fileCommand<Result>(session: Session, doing: string, run: () => Result): Result {
  return rethrowing(
    () => attempt("UIOSERR_OS_COMMAND", doing, run),
    (error) => {
      logIo(session, IO_LEVELS.systemCalls, (error as ProcError).description);
      throw error;
    },
  );
}
