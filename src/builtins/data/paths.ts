// The statements on a database as a whole: transactions, logging on, its own SQL, and counters.
import { resolvePath } from "../../config/database-paths.js";
import { advanceCounter, setCounter } from "../../database/counters.js";
import type { Builtin } from "../../language/signature.js";
import { logPathRequest } from "../../runtime/data/io-log.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import { toInteger } from "../../values/convert.js";
import { compareNumerics, type Numeric } from "../../values/decimal.js";
import { ProcError } from "../../values/proc-error.js";
import { requireTime } from "../../values/time-limit.js";
import { Logons } from "./logons.js";
import { sqlOutput } from "./sql-output.js";

const PATH = { name: "Path", type: "string", optional: true } as const;
const COUNTER = { name: "Counter", type: "string" } as const;
const LIBRARY = { name: "Library", type: "string", optional: true } as const;
const DEFAULT_LIBRARY = "SYSTEM_LIBRARY";
const WRITES_ROWS = /\b(insert|update|delete|merge|replace)\s/i;
const UNCOMMITTED = { none: 0, own: 1, older: 2 };
/** About how many characters of SQL are read, and cut into statements, in a millisecond. */
const SQL_PER_MILLISECOND = 20_000;
const COUNTER_ERROR = -1108;
const INCREMENT_LIMIT = 2 ** 31;

function roundedDown(value: Numeric): number {
  const whole = toInteger(value);
  return compareNumerics(value, whole) < 0 ? whole - 1 : whole;
}

/** A statement that ends a transaction. `request` is its letter in `$ioprint`'s log. */
function ending(name: "commit" | "rollback" | "close", request: string, summary: string): Builtin {
  return statement({
    name,
    summary,
    parameters: [PATH],
    waits: true,
    async run({ session }, [given]) {
      const path = given || undefined;
      // What an asynchronous operation stores belongs to the transaction in which it was asked for.
      await session.instances.asyncCalls.finish();
      logPathRequest(session, request, path);
      await session.transaction[name](path);
      return 0;
    },
  });
}

export const paths: readonly Builtin[] = [
  ending("commit", "C", "Makes the database changes permanent, on one path or on all."),
  ending(
    "rollback",
    "R",
    "Undoes the database changes since the last commit, on one path or on all.",
  ),
  ending(
    "close",
    "A",
    "Logs off from one path or from all. What was not committed is rolled back.",
  ),
  builtinFunction({
    name: "$uncommitted",
    summary:
      "Goldform's own. 0 if no stored row waits for a commit; 1 if some do, all written since this instance was made; 2 if some are older.",
    run: ({ session, instance }) => UNCOMMITTED[session.transaction.uncommittedRows(instance)],
  }),
  statement({
    name: "open",
    summary:
      "Logs on to a path anew. `Name|User|Password` fills in what [PATHS] leaves out or gives as ?. What was not committed is rolled back.",
    differs: "There are no network paths, so /net is not known.",
    parameters: [
      { name: "Logon", type: "string" },
      { name: "Path", type: "string" },
    ],
    waits: true,
    async run({ session }, [given, path]) {
      const logon = session.part(Logons).reveal(given);
      await session.transaction.close(path);
      logPathRequest(session, "L", path);
      await session.connections.open(path, logon);
      session.part(Logons).byPath.set(resolvePath(session.program.configuration, path).name, logon);
      return 0;
    },
  }),
  statement({
    name: "sql",
    summary:
      "Runs the database's own SQL. $status is the number of rows, and $result the first value of the last; with /data all as a list of lists (/fieldname adds a header), with /print as a table.",
    differs: "A statement may be longer than 32 KB.",
    qualifiers: ["data", "fieldname", "print"],
    parameters: [{ name: "Statement", type: "string" }, PATH],
    waits: true,
    async run({ session }, [text, path], qualifiers) {
      if (!path) throw new ProcError("UPROCERR_PATH", 'sql needs a path, such as "DEF"');
      if (text.trim() === "")
        throw new ProcError("UPROCERR_RANGE", "The SQL is empty", { status: -3 });
      requireTime(text.length / SQL_PER_MILLISECOND);
      logPathRequest(session, "Q", path);
      const connector = await session.connections.forPath(path);
      session.result = "";
      const result = await connector.execute(text.replace(/\r\n?/g, "\n"));
      if (result.count > 0 && WRITES_ROWS.test(text)) session.transaction.noteWrite();
      session.transaction.forgetEndedWrites();
      session.result = await session.budget.run(sqlOutput(result, qualifiers));
      return result.count;
    },
  }),
  statement({
    name: "numset",
    summary: "Sets a counter, and makes it if there is none. It is kept by a commit.",
    differs: "Counters are rows of the table GOLDFORM_COUNTERS on $DEF, and need no definition.",
    parameters: [COUNTER, { name: "Value", type: "numeric" }, LIBRARY],
    waits: true,
    run: ({ session }, [name, value, library]) =>
      setCounter(
        session.connections,
        { name, library: library || DEFAULT_LIBRARY },
        roundedDown(value),
      ).then(() => 0),
  }),
  statement({
    name: "numgen",
    summary:
      "Adds to a counter, and puts its new value in $result. Other users wait until the commit.",
    parameters: [COUNTER, { name: "Increment", type: "numeric" }, LIBRARY],
    waits: true,
    async run({ session }, [name, given, library]) {
      const increment = roundedDown(given);
      if (increment < -INCREMENT_LIMIT || increment >= INCREMENT_LIMIT) {
        throw new ProcError("UPROCERR_RANGE", `${increment} is too large an increment`, {
          status: -2,
        });
      }
      const counter = { name, library: library || DEFAULT_LIBRARY };
      const value = await advanceCounter(session.connections, counter, increment);
      if (value === undefined)
        throw new ProcError(COUNTER_ERROR, `There is no counter ${name}; numset makes one`);
      session.result = value;
      return 0;
    },
  }),
  builtinFunction({
    name: "$dberror",
    summary: "The number of the last error that a database gave, or 0.",
    run: ({ session }) => session.connections.lastError?.number ?? 0,
    assigned: "integer",
    assign({ session }, number) {
      const text = "Unknown error - no message available";
      session.connections.lastError = number === 0 ? undefined : { number, text };
    },
  }),
  builtinFunction({
    name: "$dberrortext",
    summary: "The text of the last error that a database gave.",
    run: ({ session }) => session.connections.lastError?.text ?? "",
  }),
  builtinFunction({
    name: "$ioprint",
    summary:
      "What is logged, as a sum: 1 the steps of a store, 2 requests, 4 hits, 8 tables, 16 clauses, 32 SQL, 64 spawned commands, 128 global objects.",
    run: ({ session }) => session.ioprint,
    assigned: "integer",
    assign: ({ session }, level) => void (session.ioprint = level),
  }),
];
