// What a session that may only read refuses: `--read-only`, or `$READ_ONLY` in [SETTINGS].
import { ioError, type ProcError } from "../values/proc-error.js";
import type { Connector, Table } from "./connector.js";

const QUERY = /^(?:\s|\(|--.*\n|\/\*[^*]*\*\/)*(select|with|values|table|show|explain)\b/i;
/**
 * Matches quoting and comments that make it impossible for anyone but the database to tell where a quoted text ends.
 */
const UNUSUAL_QUOTING = /[\\$"`[#]|--|\/\*/;
const WRITING_METHODS = [
  "insert",
  "insertBatch",
  "insertSome",
  "update",
  "updateBatch",
  "updateRow",
  "delete",
  "deleteBatch",
  "deleteRow",
  "selectForUpdate",
  "execute",
];

export function readOnlyError(): ProcError {
  return ioError("UIOSERR_WRITE_FAILURE", "This session is read-only");
}

export function missingTableError({ name }: Table): ProcError {
  return ioError(
    "UIOSERR_OPEN_FAILURE",
    `There is no table ${name}, and this session is read-only`,
  );
}

/** A second statement could lift the guard that the database was given before the first. */
export function isSingleQuery(sql: string): boolean {
  const code = UNUSUAL_QUOTING.test(sql) ? sql : sql.replace(/'[^']*'/g, "''");
  return QUERY.test(sql) && !/;\s*\S/.test(code);
}

/** A connector that cannot refuse writes by itself is kept from getting any, and from getting SQL. */
export function withoutWrites(connector: Connector): Connector {
  if (connector.refuseWrites) {
    connector.refuseWrites();
    return connector;
  }
  const prepare = async (table: Table): Promise<void> => {
    if (!(await connector.exists(table))) throw missingTableError(table);
    await connector.prepare(table);
  };
  return new Proxy(connector, {
    get(target, name: keyof Connector): unknown {
      if (WRITING_METHODS.includes(name)) return () => Promise.reject(readOnlyError());
      if (name === "prepare") return prepare;
      const member: unknown = Reflect.get(target, name);
      return typeof member === "function" ? member.bind(target) : member;
    },
  });
}
