import type { EntityTable } from "../database/tables.js";
import { ERROR_CODES } from "../values/error-codes.js";
import { ProcError } from "../values/proc-error.js";
import type { Program } from "./program.js";

/** The modeled entities of a program that have a table. */
export class DatabaseModel {
  private known: readonly string[] | undefined;

  constructor(private readonly program: Program) {}

  /** Each as `NAME.MODEL`. */
  names(): readonly string[] {
    return (this.known ??= this.program.catalog
      .names(["entity"])
      .filter((name) => this.hasTable(name))
      .sort());
  }

  tableOf(name: string): EntityTable {
    return this.program.tableOf(name);
  }

  private hasTable(name: string): boolean {
    try {
      return this.tableOf(name).table.columns.length > 0;
    } catch (error) {
      if (error instanceof ProcError && error.code === ERROR_CODES.UPROCERR_ENTITY) return false;
      throw error;
    }
  }
}
