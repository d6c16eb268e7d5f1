// The failures that every database has, in the same words.
import { ioError, type ProcError } from "../values/proc-error.js";
import type { Access } from "./driver.js";

export function duplicateKey(columns: string): ProcError {
  return ioError("UIOSERR_DUPLICATE_KEY", `That key is already in use (${columns.toUpperCase()})`);
}

export function diskFull(): ProcError {
  return ioError("UIOSERR_WRITE_FAILURE", "The disk of the database is full");
}

/** `mayBeOutOfDate` says that a table that lags behind its entity gives this error. */
export function otherFailure(text: string, access: Access, mayBeOutOfDate: boolean): ProcError {
  const hint = mayBeOutOfDate ? ". If the entity has changed, run goldform migrate" : "";
  const name = access === "write" ? "UIOSERR_WRITE_FAILURE" : "UIOSERR_EXCEPTIONAL";
  return ioError(name, `The database reports: ${text}${hint}`);
}
