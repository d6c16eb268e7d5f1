// Reads an HTTP request into what the application is asked to do, and what `$webinfo` tells it.
import { auth } from "hono/utils/basic-auth";
import { List, pairItem } from "../../values/list.js";
import type { WireArgument, PageCall } from "../../web/protocol.js";
import { plain, plainPair, readBody, type PostedBody, type FormEntry } from "./body.js";
import type { RemoteClient } from "./client.js";
import { CONTEXT_COOKIE, LOCALE_COOKIE, readCookies, SESSION_COOKIE } from "./cookies.js";
import { HttpError } from "./http-error.js";
import { PAGES_PATH, WEB_ROOT } from "./settings.js";

const TARGET = /^(\w+)(?:\.(\w+))?(?:\/(.*))?$/;
const HIDDEN_COOKIES = [SESSION_COOKIE, LOCALE_COOKIE];

/** An operation, or with `field` a trigger. Names are in capitals. */
export interface RequestTarget {
  readonly component: string;
  readonly instance: string;
  readonly module: string;
  readonly field?: string;
  /** The arguments of the call; undefined for a URL, which has no place for arguments. */
  readonly values?: readonly WireArgument[];
  /** True if WrdActivate asks for this target, rather than the client. */
  readonly isCallback?: boolean;
}

export interface PageRequest {
  readonly client: RemoteClient;
  readonly target: RequestTarget;
  /** The call that the browser runtime sent; undefined for any other request. */
  readonly call?: PageCall;
  readonly isSubmission: boolean;
  readonly hasPathInput: boolean;
  readonly sessionId: string | undefined;
  readonly user: string;
  readonly password: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly channels: ReadonlyMap<string, List | string>;
  /** The credentials of the Authorization header, without the name of their scheme. */
  readonly authorization: string;
  readonly serverVariables: Readonly<Record<string, string>>;
}

export async function readVisit(
  request: Request,
  client: RemoteClient,
  protocol: string,
  maxBytes: number,
): Promise<PageRequest> {
  const url = new URL(request.url);
  const [, name, operation = "exec", rest] =
    TARGET.exec(url.pathname.slice(PAGES_PATH.length)) ?? [];
  if (name === undefined) throw new HttpError(404, "There is no such page.");
  const isSubmission = !["GET", "HEAD", "OPTIONS"].includes(request.method);
  if (client.isCrossSite) refuseForgery(isSubmission, operation, url);
  const body: PostedBody = isSubmission ? await readBody(request, maxBytes) : {};
  const { call, pairs, files = new Map() } = body;
  const cookies = readCookies(request.headers.get("cookie") ?? undefined);
  const { username = "", password = "" } = auth(request) ?? {};
  const query = [...url.searchParams].map(plainPair);
  const headers = [...request.headers].filter(([header]) => header !== "cookie");
  const channels = new Map<string, List | string>([
    ["input", inputOf(request.method, query, pairs)],
    ["pathinput", List.of((rest ?? "").split("/").map(pathPart))],
    [
      "httprequestparams",
      List.ofPairs(
        Object.entries(call?.path ?? {})
          .map(plainPair)
          .concat(query),
      ),
    ],
    ["httprequestheaders", List.ofPairs(headers)],
    [
      "cookiesin",
      List.ofPairs([...cookies].filter(([cookie]) => !HIDDEN_COOKIES.includes(cookie))),
    ],
    ["usercontext", cookies.get(CONTEXT_COOKIE) ?? ""],
    ["locale", cookies.get(LOCALE_COOKIE) ?? ""],
    ["data", call ? JSON.stringify({ instances: call.input }) : ""],
  ]);
  const user = plain(username);
  return {
    client,
    target: targetOf(name.toUpperCase(), operation, call),
    call,
    isSubmission,
    hasPathInput: rest !== undefined,
    sessionId: cookies.get(SESSION_COOKIE),
    user,
    password,
    files,
    channels,
    authorization: plain(request.headers.get("authorization") ?? "").replace(/^\S*\s*/, ""),
    serverVariables: serverVariables(request, client, protocol, user),
  };
}

/** Another site may link to a page. For anything more, the user must say so on a page of this site. */
function refuseForgery(isSubmission: boolean, operation: string, url: URL): void {
  if (isSubmission)
    throw new HttpError(403, "A page of another site may not send data to this one.");
  if (operation.toLowerCase() === "exec") return;
  const text = `Another site has sent you to the operation ${operation}. Go on only if you meant to.`;
  throw new HttpError(403, text, url.pathname + url.search);
}

function targetOf(component: string, operation: string, call: PageCall | undefined): RequestTarget {
  return {
    component,
    instance: call?.instance.toUpperCase() ?? component,
    module: (call?.module ?? operation).toUpperCase(),
    field: call?.field,
    values: call?.values,
  };
}

function inputOf(
  method: string,
  query: readonly FormEntry[],
  body: readonly FormEntry[] | undefined,
): List {
  if (method !== "PUT" && method !== "PATCH") return List.of((body ?? query).map(inputItem));
  return List.ofPairs([["querystring", List.ofPairs(query).toText()], ...(body ?? [])]);
}

/** Scripts also post one encoded text, which arrives as a name alone. Its equals signs stay as they are. */
function inputItem([name, value]: FormEntry): string {
  return value === "" ? `${name}=` : pairItem(name, value);
}

function serverVariables(
  request: Request,
  client: RemoteClient,
  protocol: string,
  user: string,
): Record<string, string> {
  const { pathname, search } = new URL(request.url);
  const [, host = "", port] = /^(.*?)(?::(\d+))?$/.exec(client.host) ?? [];
  return {
    AUTH_TYPE: user === "" ? "" : "Basic",
    CONTENT_LENGTH: request.headers.get("content-length") ?? "",
    CONTENT_TYPE: request.headers.get("content-type") ?? "",
    PATH_INFO: pathname.slice(PAGES_PATH.length - 1),
    QUERY_STRING: search.slice(1),
    REMOTE_ADDR: client.address,
    REMOTE_HOST: client.address,
    REMOTE_USER: user,
    REQUEST_METHOD: request.method,
    REQUEST_URI: pathname,
    SERVLET_PATH: PAGES_PATH.slice(WEB_ROOT.length, -1),
    SERVER_NAME: host,
    SERVER_PROTOCOL: protocol,
    SERVER_PORT: port ?? (client.isSecure ? "443" : "80"),
    SERVER_PORT_SECURE: client.isSecure ? "1" : "0",
  };
}

function pathPart(encoded: string): string {
  try {
    return plain(decodeURIComponent(encoded));
  } catch {
    throw new HttpError(400, "The URL has a percent sign that stands for no character.");
  }
}
