// The Username and Password of SEND, for the web server and the proxy.
import type { Configuration } from "../../../config/configuration.js";
import { List } from "../../../values/list.js";
import { CAUSE, HttpFailure, STATUS } from "./failure.js";

const MAX_BYTES = 1024;

export interface Login {
  /** The value of the header. */
  readonly authorization: string;
  /** Where Basic is only one of the schemes allowed, the password is held back until Basic is asked for. */
  readonly waitsForChallenge: boolean;
}

export interface Logins {
  readonly server?: Login;
  readonly proxy?: Login;
}

export function readLogins(users: string, passwords: string, settings: Configuration): Logins {
  if (Math.max(Buffer.byteLength(users), Buffer.byteLength(passwords)) > MAX_BYTES)
    throw new HttpFailure(STATUS.badRequest, `A user or password has at most ${MAX_BYTES} bytes`);
  const [proxyUser, user] = proxyAndServer(users);
  const [proxyPassword, password] = proxyAndServer(passwords);
  const schemes = settings.assignment("LOGICALS", "UHTTP_DEF_AUTH")?.value;
  const proxySchemes = settings.assignment("PROXY_SETTINGS", "$UHTTP_DEF_PROXY_AUTH")?.value;
  return {
    server: loginOf(user, password, schemes),
    proxy: loginOf(proxyUser, proxyPassword, proxySchemes),
  };
}

/** The user and password that a URL has before its host. */
export function loginInUrl({ username, password }: URL): Login | undefined {
  if (username === "") return undefined;
  return basicLogin(decodeURIComponent(username), decodeURIComponent(password), false);
}

function proxyAndServer(list: string): [string, string] {
  const items = List.parse(list).items();
  if (items.length > 2)
    throw new HttpFailure(STATUS.badRequest, "A list of users or passwords has two items at most");
  return items.length === 2 ? [items[0] ?? "", items[1] ?? ""] : ["", list];
}

function loginOf(
  given: string,
  password: string,
  byDefault: string | undefined,
): Login | undefined {
  if (given === "") return undefined;
  const [, user = given, schemes = byDefault || "B"] =
    /^(.*)\(scheme=([BLN]+)\)$/is.exec(given) ?? [];
  if (!/^[BLN]*B[BLN]*$/i.test(schemes)) {
    const problem = `The authentication scheme ${schemes} is not supported; only B (Basic) is`;
    throw new HttpFailure(STATUS.badRequest, problem, CAUSE.unsupported);
  }
  return user === "" ? undefined : basicLogin(user, password, /[LN]/i.test(schemes));
}

function basicLogin(user: string, password: string, waitsForChallenge: boolean): Login {
  if (user.includes(":"))
    throw new HttpFailure(STATUS.badRequest, "Basic authentication allows no colon in a user name");
  const encoded = Buffer.from(`${user}:${password}`).toString("base64");
  return { authorization: `Basic ${encoded}`, waitsForChallenge };
}
