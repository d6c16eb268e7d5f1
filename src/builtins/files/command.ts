// A file operation whose failure is error -13.
import { attempt } from "../../runtime/files.js";
import { MessageLog } from "../../runtime/message-log.js";
import type { Session } from "../../runtime/session.js";
import type { ProcError } from "../../values/proc-error.js";

/** The level of `$ioprint` that puts the system's reason in the message frame. */
const SYSTEM_MESSAGES = 64;

export function fileCommand<Result>(session: Session, doing: string, run: () => Result): Result {
  try {
    return attempt("UIOSERR_OS_COMMAND", doing, run);
  } catch (error) {
    if (session.ioprint & SYSTEM_MESSAGES)
      session.part(MessageLog).write((error as ProcError).description);
    throw error;
  }
}
