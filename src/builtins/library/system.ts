// The functions that say who is running the program, and on what system.
import { readFileSync, statSync } from "node:fs";
import { hostname, userInfo } from "node:os";
import { resolvePath } from "../../config/database-paths.js";
import type { Builtin } from "../../language/signature.js";
import { shippedPath } from "../../package/resources.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import type { Session } from "../../runtime/session/session.js";
import { List } from "../../values/list.js";
import { formatMoment } from "../../values/moment-format.js";
import { Moment } from "../../values/moment.js";
import { ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";
import { WebState } from "../../web/state.js";
import { Logons } from "../data/logons.js";

const PATH = { name: "Path", type: "word", optional: true } as const;

/** The release whose language Goldform follows; programs test it to choose their features. */
const LANGUAGE_VERSION = "10.4";

const PROCESS_TOPICS: ReadonlyMap<string, () => Value> = new Map<string, () => Value>([
  ["pid", () => process.pid],
  ["user", accountName],
  ["host", () => hostname().replace(/\..*/, "")],
  ["heapsize", () => process.memoryUsage().heapUsed],
]);

function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    throw new ProcError(-2, "The process's user has no name");
  }
}

/** The parts of `database|user|password`: from [PATHS], or else from the last `open` or logon form. */
function logonOf(session: Session, path: string): string[] {
  const { name, address } = resolvePath(session.program.configuration, path);
  const given =
    (session.ownConnections.logons.get(name) ?? session.part(Logons).byPath.get(name))?.split(
      "|",
    ) ?? [];
  const assigned = address.split("|");
  return Array.from({ length: Math.max(assigned.length, given.length) }, (_, index) => {
    const part = assigned[index] ?? "";
    return part === "" || part === "?" ? (given[index] ?? "") : part;
  });
}

function about(): List {
  const manifest = shippedPath("package.json");
  const { version } = JSON.parse(readFileSync(manifest, "utf8")) as { version: string };
  return List.ofPairs([
    ["tag", ""],
    ["update", ""],
    ["track", `${LANGUAGE_VERSION} (Goldform ${version})`],
    ["date", formatMoment(Moment.fromClock(statSync(manifest).mtime), "Mmm* d, yyyy")],
    ["config", `Goldform ${version}`],
    ["platform", `${process.platform}-${process.arch}`],
    ["version", LANGUAGE_VERSION],
  ]);
}

export const system: readonly Builtin[] = [
  builtinFunction({
    name: "$user",
    summary: "The name of the user, or of the one who logs on to a database path.",
    parameters: [PATH],
    run({ session }, [path]) {
      if (path) return logonOf(session, path)[1]?.split(" ")[0] ?? "";
      return (
        localLogon(session, "user/name") ??
        session.options.user ??
        session.files.environment.USER ??
        ""
      );
    },
  }),
  builtinFunction({
    name: "$password",
    summary:
      "With a database path, a token that this session's `open` takes for the path's password. Otherwise the password of the web request, or the environment's PASSWORD.",
    parameters: [PATH],
    run({ session }, [path]) {
      if (path) return session.part(Logons).conceal(logonOf(session, path).slice(2).join("|"));
      return (
        session.part(WebState).request?.password ??
        localLogon(session, "user/password") ??
        session.files.environment.PASSWORD ??
        session.files.environment.password ??
        ""
      );
    },
  }),
  builtinFunction({
    name: "$oprsys",
    summary: "A letter for the operating system: U for Unix and W for Windows.",
    run: () => (process.platform === "win32" ? "W" : "U"),
  }),
  builtinFunction({
    name: "$about",
    summary: "An associative list that describes this installation.",
    run: about,
  }),
  builtinFunction({
    name: "$processinfo",
    summary: 'The "pid", "user", "host" or "heapsize" of this process.',
    parameters: [
      { name: "Topic", type: "string" },
      { name: "ProcessId", type: "string", optional: true },
    ],
    run(_, [topic, id]) {
      const read = PROCESS_TOPICS.get(topic.toLowerCase());
      if (!read) throw new ProcError("UPROCERR_ARGUMENT", `$processinfo has no topic "${topic}"`);
      if (id && id !== String(process.pid)) throw new ProcError(-2, "Only this process is known");
      return read();
    },
  }),
];

/** Reads a logon from usys.ini. That does not apply on a server, whose users each have their own logon. */
function localLogon(
  { options, program }: Session,
  name: "user/name" | "user/password",
): string | undefined {
  return (options.ownsProcess && program.configuration.value(name)) || undefined;
}
