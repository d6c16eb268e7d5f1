import type { Frame } from "../runtime/execution/frame.js";
import { ERROR_CODES } from "../values/error-codes.js";

/** Whether an argument is empty because the running statement names a field or variable that does not exist. */
export function isUnresolved(
  { session: { failure }, module, at }: Frame,
  argument: string,
): boolean {
  return (
    argument === "" &&
    failure?.error.code === ERROR_CODES.UPROCERR_FIELD &&
    failure.position === module.positions[at]
  );
}
