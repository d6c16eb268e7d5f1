import type { Frame } from "../runtime/execution/frame.js";
import type { ProcError } from "../values/proc-error.js";

/**
 * Ends a statement that has done its work although Uniface might have refused it. A `flaw` goes into `$procerror`,
 * but throws no exception. The statement's `run` must return what this function returns.
 */
export function tolerate(
  frame: Frame,
  flaw: ProcError | undefined,
  status: number,
): number | undefined {
  if (!flaw) return status;
  frame.session.status = status;
  frame.note(flaw);
  return undefined;
}
