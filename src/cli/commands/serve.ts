import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { placeOf } from "../../server/ending.js";
import { DEFAULT_LIMITS, type Limits } from "../../server/limits.js";
import { DEFAULT_USERS_FILE, UsersFile } from "../../server/users-file.js";
import { UserError } from "../../text/fault.js";
import { findStart, openProgram, soleShell } from "../application.js";
import { OperatorView } from "../operator-view.js";
import { EXIT, printLine } from "../report.js";
import type { Listening, ServeOptions, Serving } from "./serving.js";

const DEFAULT_GRACE_SECONDS = 10;
const MAX_PORT = 65_535;
const MINUTE = 60_000;
/** A timer cannot be set for much longer. */
const MAX_MINUTES = 30_000;
const STOPPING_SIGNALS: readonly NodeJS.Signals[] = ["SIGTERM", "SIGINT", "SIGHUP"];
const ONLY_FOR_SSH = {
  authorizedKeys: "--authorized-keys",
  hostKey: "--host-key",
  idle: "--idle",
  resume: "--resume",
} as const;

export async function run([given, ...values]: string[], options: ServeOptions): Promise<number> {
  const ssh = numberOf("--ssh", options.ssh, MAX_PORT);
  const http = numberOf("--http", options.http, MAX_PORT);
  if (ssh === undefined && http === undefined)
    throw new UserError("say where to listen, such as: goldform serve --ssh 2222, or --http 8080");
  if (ssh === undefined) refuseSshOptions(options, values);
  const grace = (numberOf("--grace", options.grace, 3_600) ?? DEFAULT_GRACE_SECONDS) * 1000;
  const view = new OperatorView();
  const { log } = view;
  const name = given ?? (ssh === undefined ? undefined : soleShell(options));
  const servers = await listen({ ...prepare(name, options), values, log }, ssh, http);
  const stopped = nextSignal();
  printLine(servers.map(({ announcement }) => announcement).join("\n"));
  // A fault in one session's timer must not end everybody's.
  process.removeAllListeners("uncaughtException");
  process.on("uncaughtException", (error) =>
    log({ what: "error", detail: `internal error ${placeOf(error)}` }),
  );
  for (const { sessions } of servers) if (sessions) await view.watch(sessions);

  log({ what: "stopping", detail: await stopped });
  void nextSignal().then(() => servers.forEach((server) => server.abort()));
  await Promise.all(servers.map((server) => server.close(grace)));
  view.close();
  log({ what: "stopped" });
  return EXIT.success;
}

function prepare(name: string | undefined, options: ServeOptions): Omit<Serving, "values" | "log"> {
  const limits = limitsOf(options);
  for (const file of [options.authorizedKeys, options.users])
    if (file !== undefined && !existsSync(file)) throw new UserError(`there is no file ${file}`);
  const program = openProgram(options, name);
  return {
    options,
    limits,
    program,
    component: name === undefined ? undefined : findStart(program, name),
    host: options.host ?? "127.0.0.1",
    users: new UsersFile(options.users ?? resolve(options.dir, DEFAULT_USERS_FILE)),
  };
}

/** Each half is loaded only if it is wanted. If one cannot start, the other does not stay. */
async function listen(serving: Serving, ssh?: number, http?: number): Promise<Listening[]> {
  const servers: Listening[] = [];
  try {
    if (ssh !== undefined)
      servers.push(await (await import("./serve-ssh.js")).serveSsh(serving, ssh));
    if (http !== undefined)
      servers.push(await (await import("./serve-http.js")).serveHttp(serving, http));
    return servers;
  } catch (error) {
    await Promise.all(servers.map((server) => server.close(0)));
    throw error;
  }
}

function refuseSshOptions(options: ServeOptions, values: readonly string[]): void {
  if (values.length > 0) throw new UserError("pages take no arguments; those are for --ssh");
  for (const [key, option] of Object.entries(ONLY_FOR_SSH)) {
    if (options[key as keyof ServeOptions] !== undefined)
      throw new UserError(`${option} is only for --ssh`);
  }
}

function nextSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) =>
    STOPPING_SIGNALS.forEach((signal) => process.on(signal, resolve)),
  );
}

function limitsOf({ maxConnections, idle, resume }: ServeOptions): Limits {
  const minutes = (option: string, text: string | undefined, byDefault: number): number =>
    (numberOf(option, text, MAX_MINUTES) ?? byDefault / MINUTE) * MINUTE;
  return {
    ...DEFAULT_LIMITS,
    connections:
      numberOf("--max-connections", maxConnections, 100_000) ?? DEFAULT_LIMITS.connections,
    idleMilliseconds: minutes("--idle", idle, DEFAULT_LIMITS.idleMilliseconds),
    resumeMilliseconds: minutes("--resume", resume, DEFAULT_LIMITS.resumeMilliseconds),
  };
}

function numberOf(option: string, text: string | undefined, most: number): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text) || Number(text) > most)
    throw new UserError(`${option} takes a whole number from 0 to ${most}, not "${text}"`);
  return Number(text);
}
