import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { placeOf } from "../../server/ending.js";
import { DEFAULT_LIMITS, type Limits } from "../../server/limits.js";
import { Office } from "../../server/office.js";
import type { Service } from "../../server/remote-session.js";
import { readAuthorizedKeys } from "../../server/ssh/authorized-keys.js";
import { openHostKey } from "../../server/ssh/host-key.js";
import type { LoginRules } from "../../server/ssh/login.js";
import { SshServer } from "../../server/ssh/server.js";
import { DEFAULT_USERS_FILE, UsersFile } from "../../server/users-file.js";
import { TerminalSetup } from "../../terminal/setup.js";
import { FaultList, formatFault, UserError } from "../../text/fault.js";
import { findStart, openProgram, soleShell, type ApplicationOptions } from "../application.js";
import { OperatorView } from "../operator-view.js";
import { EXIT, printError, printLine } from "../report.js";

interface Options extends ApplicationOptions {
  readonly ssh?: string;
  readonly host?: string;
  readonly authorizedKeys?: string;
  readonly users?: string;
  readonly hostKey?: string;
  readonly maxConnections?: string;
  readonly idle?: string;
  readonly resume?: string;
  readonly grace?: string;
}

const DEFAULT_HOST_KEY = "data/ssh_host_key";
const DEFAULT_GRACE_SECONDS = 10;
const MINUTE = 60_000;
/** A timer cannot be set for much longer. */
const MAX_MINUTES = 30_000;
const STOPPING_SIGNALS: readonly NodeJS.Signals[] = ["SIGTERM", "SIGINT", "SIGHUP"];

export async function run([given, ...values]: string[], options: Options): Promise<number> {
  const port = numberOf("--ssh", options.ssh, 65_535);
  if (port === undefined)
    throw new UserError("say where to listen, such as: goldform serve --ssh 2222");
  const limits = limitsOf(options);
  const grace = (numberOf("--grace", options.grace, 3_600) ?? DEFAULT_GRACE_SECONDS) * 1000;
  const name = given ?? soleShell(options);
  const program = openProgram(options, name);
  const component = findStart(program, name);
  const terminals = new TerminalSetup(program.configuration);
  const logins = waysToLogIn(options);
  const hostKey = openHostKey(options.hostKey ?? resolve(options.dir, DEFAULT_HOST_KEY));

  const view = new OperatorView();
  const { log } = view;
  const service: Service = {
    program,
    component,
    values,
    log,
    openDesktop: (line) => terminals.open(line, { restricted: true }),
  };
  const office = new Office(service, limits);
  const server = new SshServer({ ...logins, hostKey, office, limits, log });
  const host = options.host ?? "127.0.0.1";
  const boundPort = await server.listen(port, host);
  const stopped = nextSignal();
  printLine(
    `Serving ${name} over SSH on ${host} port ${boundPort}.\nHost key: ${hostKey.fingerprint}`,
  );
  // A fault in one session's timer must not end everybody's.
  process.removeAllListeners("uncaughtException");
  process.on("uncaughtException", (error) =>
    log({ what: "error", detail: `internal error ${placeOf(error)}` }),
  );
  await view.watch(office.sessions);

  log({ what: "stopping", detail: await stopped });
  void nextSignal().then(() => office.close(0));
  await Promise.all([server.close(), office.close(grace)]);
  view.close();
  log({ what: "stopped" });
  return EXIT.success;
}

function nextSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) =>
    STOPPING_SIGNALS.forEach((signal) => process.on(signal, resolve)),
  );
}

function limitsOf({ maxConnections, idle, resume }: Options): Limits {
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

function waysToLogIn(options: Options): Pick<LoginRules, "authorizedKeys" | "users"> {
  for (const file of [options.authorizedKeys, options.users])
    if (file !== undefined && !existsSync(file)) throw new UserError(`there is no file ${file}`);
  const keysFile = options.authorizedKeys ?? join(homedir(), ".ssh", "authorized_keys");
  const users = new UsersFile(options.users ?? resolve(options.dir, DEFAULT_USERS_FILE));
  const faults = new FaultList();
  const keys = existsSync(keysFile) ? readAuthorizedKeys(keysFile, faults) : undefined;
  for (const fault of faults.all) printError(formatFault(fault));
  if (!keys?.length && users.read().size === 0) {
    throw new UserError(
      `nobody could log in: ${keysFile} has no usable key, and ${users.path} no user. ` +
        "Name a file of public keys with --authorized-keys, or add a user with: goldform users add NAME",
    );
  }
  return { authorizedKeys: keys && keysFile, users: users.read().size > 0 ? users : undefined };
}
