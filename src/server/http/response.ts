// Builds an HTTP response from what the application has left in `$webinfo`.
import { STATUS_CODES } from "node:http";
import { UserError } from "../../text/fault.js";
import { idPart, List, valuePart } from "../../values/list.js";
import { element, escapeHtml, htmlPage } from "../../web/html.js";
import { CALL_TYPE, type PageResponse } from "../../web/protocol.js";
import type { WebInfo } from "../../web/state.js";
import { NOT_AUTHORIZED } from "./activation.js";
import { applicationCookie, CONTEXT_COOKIE, LOCALE_COOKIE } from "./cookies.js";
import type { Dispatched } from "./dispatcher.js";
import { fullPage } from "./full-page.js";
import type { HttpError } from "./http-error.js";
import type { PageRequest } from "./page-request.js";

const HTML_TYPE = "text/html; charset=utf-8";
const HEADER = /^\s*([\w!#$%&'*+.^`|~-]+)\s*[:=]\s*([\t\x20-\x7e\xa0-\xff]*)$/;
/** The headers that the server works out itself, and that an application cannot set. */
const FRAMING_HEADERS = ["content-length", "transfer-encoding", "connection"];
/** The channels whose value lasts from one request to the next. */
const KEPT_IN_COOKIES = { usercontext: CONTEXT_COOKIE, locale: LOCALE_COOKIE };
const WITHOUT_BODY = [204, 205, 304];
const NOTICE_STYLE =
  "<style>body { max-width: 40em; margin: 4em auto; font: 16px/1.5 system-ui, sans-serif; } " +
  "p { white-space: pre-wrap; }</style>";

export function responseTo(pageRequest: PageRequest, dispatched: Dispatched): Response {
  const { info, refusal } = dispatched;
  const isChallenge = refusal === NOT_AUTHORIZED;
  const status = isChallenge ? 401 : statusOf(info);
  const headers = defaultHeaders(HTML_TYPE);
  if (isChallenge) headers.set("WWW-Authenticate", 'Basic realm="Goldform", charset="UTF-8"');
  addHeaders(headers, info);
  addCookies(headers, pageRequest, info);
  if (pageRequest.call) headers.set("Content-Type", CALL_TYPE);
  const body = pageRequest.call
    ? JSON.stringify(answerOf(pageRequest, dispatched))
    : pageOf(pageRequest, dispatched);
  const statusText = info.text("statusreason").replace(/[^\x20-\x7e]/g, " ");
  return new Response(WITHOUT_BODY.includes(status) ? null : body, { status, statusText, headers });
}

/** Builds the response to a refused request. The browser runtime gets plain text, which it shows in a box. */
export function refusalResponse({ status, message, link }: HttpError, isCall: boolean): Response {
  const headers = defaultHeaders(isCall ? "text/plain; charset=utf-8" : HTML_TYPE);
  const body = isCall ? message : notice(STATUS_CODES[status] ?? "", message, link);
  return new Response(body, { status, headers });
}

function defaultHeaders(type: string): Headers {
  return new Headers({
    "Content-Type": type,
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "SAMEORIGIN",
  });
}

function notice(title: string, text: string, link?: string): string {
  const parts = [element("h1", {}, escapeHtml(title)), element("p", {}, escapeHtml(text))];
  if (link) parts.push(element("a", { href: link }, "Go on"));
  return htmlPage(title, NOTICE_STYLE, parts.join("\n"));
}

function pageOf(pageRequest: PageRequest, dispatched: Dispatched): string | Uint8Array {
  const { info, refusal } = dispatched;
  const output = info.values.get("output");
  if (output instanceof Uint8Array) return output;
  const page = outputOf(info) || fullPage(pageRequest, answerOf(pageRequest, dispatched));
  if (page || refusal === undefined) return page ?? "";
  const texts = info.messages.map(({ text }) => text);
  return notice("Refused", texts.join("\n") || "The application has refused this request.");
}

function outputOf(info: WebInfo): string {
  return info.text("output").replace(/\r(?!\n)/g, "\n");
}

function answerOf({ call, target }: PageRequest, { info, result }: Dispatched): PageResponse {
  const { instances, activations } = info.data;
  const isExpected = (name: string): boolean =>
    !call?.known.includes(name) || call.output.includes(name);
  const saved = Object.entries(instances).filter(
    ([name, data]) => data.isSaved && isExpected(name),
  );
  return {
    instances: Object.fromEntries(saved),
    activations,
    definitions: info.json("definitions") as PageResponse["definitions"],
    layouts: layoutsOf(info, target.instance),
    scripts: itemsOf(info, "javascript"),
    modules: itemsOf(info, "module"),
    styles: itemsOf(info, "css"),
    messages: info.messages,
    locale: info.text("locale") || undefined,
    formatLocale: info.formatLocale || undefined,
    result,
    page: outputOf(info) || undefined,
  };
}

/** A program may also put bare HTML in the channel. */
function layoutsOf(info: WebInfo, instance: string): PageResponse["layouts"] {
  const layouts = itemsOf(info, "layout").map((item) =>
    /^\w+=/.test(item) ? [idPart(item), valuePart(item)] : [instance, item],
  );
  return Object.fromEntries(layouts) as PageResponse["layouts"];
}

function statusOf(info: WebInfo): number {
  const text = info.text("status").trim() || "200";
  if (/^[2-5]\d\d$/.test(text)) return Number(text);
  throw new UserError('$webinfo("status") takes a number from 200 to 599');
}

function addHeaders(headers: Headers, info: WebInfo): void {
  const given = new Set<string>();
  for (const item of itemsOf(info, "httpresponseheaders")) {
    const [, written, value = ""] = HEADER.exec(item) ?? [];
    if (written === undefined)
      throw new UserError("a response header is Name=value, on one line and in Latin-1");
    const name = written.toLowerCase().replace(/^mimetype$/, "content-type");
    if (FRAMING_HEADERS.includes(name)) continue;
    if (!given.has(name)) headers.delete(name);
    given.add(name);
    headers.append(name, name === "content-type" ? contentType(value) : value);
  }
}

/** Text is sent as UTF-8, which a browser does not assume. */
function contentType(given: string): string {
  const type = given.replace(/^text:/i, "");
  return /^text\/[^;]*$/i.test(type) ? `${type}; charset=utf-8` : type;
}

function addCookies(headers: Headers, { client, channels }: PageRequest, info: WebInfo): void {
  const cookies = itemsOf(info, "cookiesout").map((item) => [idPart(item), valuePart(item)]);
  for (const [channel, cookie] of Object.entries(KEPT_IN_COOKIES))
    if (info.text(channel) !== channels.get(channel)) cookies.push([cookie, info.text(channel)]);
  for (const [name = "", description = ""] of cookies)
    headers.append("Set-Cookie", applicationCookie(name, description, client.isSecure));
}

function itemsOf(info: WebInfo, channel: string): string[] {
  return List.parse(info.text(channel)).items().filter(Boolean);
}
