import { getSystemErrorMap } from "node:util";
import { messageOf } from "./fault.js";

/** The operating system's words for a failed call, without Node's code and path around them. */
export function describeSystemError(error: unknown): string {
  const number = (error as NodeJS.ErrnoException | undefined)?.errno;
  const known = number === undefined ? undefined : getSystemErrorMap().get(number);
  return known?.[1] ?? messageOf(error);
}
