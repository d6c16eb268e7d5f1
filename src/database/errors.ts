// The failures that every database has, in the same words.
import { ioError, type ProcError } from "../values/proc-error.js";
import type { Access } from "./driver.js";

/** Stands for the key's columns when a database names only the index. `SqlConnector` substitutes the column names. */
export const PRIMARY_KEY = "PRIMARY KEY";

export function duplicateKey(columns: string): ProcError {
  return ioError("UIOSERR_DUPLICATE_KEY", `That key is already in use (${columns.toUpperCase()})`);
}

export function diskFull(): ProcError {
  return ioError("UIOSERR_WRITE_FAILURE", "The disk of the database is full");
}

/**
 * Makes the error for any other failure. `mayBeOutOfDate` says that a table that was not migrated could be the cause.
 */
export function otherFailure(text: string, access: Access, mayBeOutOfDate: boolean): ProcError {
  const hint = mayBeOutOfDate ? ". If the entity has changed, run goldform migrate" : "";
  const name = access === "write" ? "UIOSERR_WRITE_FAILURE" : "UIOSERR_EXCEPTIONAL";
  return ioError(name, `The database reports: ${text}${hint}`);
}

export function lockedRecord(isDeadlock: boolean = false): ProcError {
  const more = isDeadlock ? ", and waits for one of yours" : "";
  return ioError("UIOSERR_LOCKED", `Another user has locked this record${more}`);
}

export function connectionLost(cause: string): ProcError {
  return ioError("UIOSERR_EXCEPTIONAL", `The connection to the database was lost: ${cause}`);
}

/** Makes the error for a connection that broke during a commit, whose outcome is therefore unknown. */
export function uncertainCommit({ description }: ProcError): ProcError {
  return ioError(
    "UIOSERR_EXCEPTIONAL",
    `${description}. It may or may not have committed; look before you store again`,
  );
}

export function closedDatabase(): ProcError {
  return ioError("UIOSERR_EXCEPTIONAL", "The database has been closed");
}

/** The error for a write that the database accepted but did not carry out. */
export function skippedWrite(verb: string): ProcError {
  return ioError(
    "UIOSERR_WRITE_FAILURE",
    `The database did not ${verb} the record: a trigger, a rule or a security policy passed it over`,
  );
}
