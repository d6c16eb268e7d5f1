// Carries a request through redirects and challenges to its final response.
import type { IncomingMessage } from "node:http";
import type { Configuration } from "../../../config/configuration.js";
import { NO_BODY } from "./body.js";
import { TunnelRefusal, type Connection } from "./connection.js";
import { loginInUrl, type Login, type Logins } from "./credentials.js";
import { exchange, type Message } from "./exchange.js";
import { CAUSE, HttpFailure, STATUS } from "./failure.js";
import { proxyFor, type Profile } from "./profile.js";

const MAX_REDIRECTS = 30;
const REDIRECTS = [301, 302, 303, 307, 308];

export interface Request extends Message {
  readonly url: URL;
  readonly logins: Logins;
  readonly profile: Profile;
}

export interface Surroundings {
  readonly configuration: Configuration;
  readonly connection: Connection;
  readonly signal: AbortSignal;
}

/** The text is not repeated in a failure, since it may hold a password. */
export function parseUrl(text: string, base?: URL): URL {
  const what = base ? "The URL of the redirect" : "The URL";
  if (/[\x00-\x1f]/.test(text) || !URL.canParse(text, base?.href))
    throw new HttpFailure(STATUS.badUrl, `${what} is not valid`, CAUSE.url);
  const url = new URL(text, base);
  if (/^https?:$/.test(url.protocol)) return url;
  throw new HttpFailure(STATUS.badUrl, `${what} must begin with http: or https:`, CAUSE.protocol);
}

export async function perform(
  first: Request,
  surroundings: Surroundings,
): Promise<IncomingMessage> {
  let request = first;
  for (let count = 0; count <= MAX_REDIRECTS; count++) {
    const response = await authenticated(request, surroundings);
    const { statusCode = 0, headers } = response;
    if (!request.profile.followsRedirects || !REDIRECTS.includes(statusCode) || !headers.location)
      return response;
    response.destroy();
    const location = Buffer.from(headers.location, "latin1").toString();
    request = redirected(request, statusCode, parseUrl(location, request.url));
  }
  throw new HttpFailure(STATUS.failed, `More than ${MAX_REDIRECTS} redirects`, CAUSE.redirects);
}

function redirected(request: Request, status: number, url: URL): Request {
  let next = { ...request, url };
  if (url.origin !== request.url.origin) {
    const logins = { proxy: request.logins.proxy };
    next = { ...next, logins, headers: next.headers.forAnotherHost() };
  }
  const becomesGet =
    status === 303 ? next.method !== "HEAD" : status < 303 && next.method === "POST";
  if (!becomesGet) return next;
  const headers = next.headers.without(/^(content-.*|transfer-encoding|expect)$/i);
  return { ...next, method: "GET", body: NO_BODY, headers };
}

async function authenticated(
  request: Request,
  surroundings: Surroundings,
): Promise<IncomingMessage> {
  try {
    const response = await sendOnce(request, surroundings);
    const logins = answerChallenge(request.logins, response);
    if (!logins) return response;
    response.destroy();
    return await authenticated({ ...request, logins }, surroundings);
  } catch (error) {
    const isChallenge = error instanceof TunnelRefusal && error.response.statusCode === 407;
    const logins = isChallenge && answerChallenge(request.logins, error.response);
    if (!logins) throw error;
    return authenticated({ ...request, logins }, surroundings);
  }
}

/** The logins with which to try again, if the response asks for one that was held back. */
function answerChallenge(logins: Logins, response: IncomingMessage): Logins | undefined {
  const { statusCode, headers } = response;
  if (statusCode !== 401 && statusCode !== 407) return undefined;
  const party = statusCode === 401 ? "server" : "proxy";
  const login = logins[party];
  if (!login?.waitsForChallenge) return undefined;
  const offered = headers[party === "server" ? "www-authenticate" : "proxy-authenticate"] ?? "";
  if (/(^|,)\s*Basic\b/i.test(offered))
    return { ...logins, [party]: { ...login, waitsForChallenge: false } };
  if (!/(^|,)\s*(NTLM|Negotiate)\b/i.test(offered)) return undefined;
  const problem = `The ${party} asks for NTLM or Negotiate authentication, which is not supported`;
  throw new HttpFailure(STATUS.failed, problem, CAUSE.unsupported);
}

function sendOnce(request: Request, surroundings: Surroundings): Promise<IncomingMessage> {
  const { url, logins, profile } = request;
  const proxy = proxyFor(url, surroundings.configuration);
  const proxyAuthorization =
    proxy &&
    (request.headers.get("Proxy-Authorization") ?? ready(logins.proxy ?? loginInUrl(proxy)));
  const headers = request.headers.withDefault("Authorization", ready(logins.server));
  const route = { url, proxy, proxyAuthorization, profile };
  return exchange({ ...request, headers }, route, surroundings.connection, surroundings.signal);
}

function ready(login: Login | undefined): string | undefined {
  return login?.waitsForChallenge ? undefined : login?.authorization;
}
