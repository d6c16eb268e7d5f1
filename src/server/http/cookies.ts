// Converts between cookies and the channels CookiesIn, CookiesOut and UserContext.
import { parse, serialize, type CookieOptions } from "hono/utils/cookie";
import { messageOf, UserError } from "../../text/fault.js";
import { isOn } from "../../text/on-off.js";
import { GOLD } from "../../values/gold.js";
import { idPart, List, valuePart } from "../../values/list.js";
import { WEB_ROOT } from "./settings.js";

export const SESSION_COOKIE = "GOLDFORM_SESSION";
export const CONTEXT_COOKIE = "GOLDFORM_CONTEXT";
export const LOCALE_COOKIE = "GOLDFORM_LOCALE";

const ATTRIBUTE = /^(expires|domain|path|secure|httponly|samesite|(encoding)?version)=/i;
const NEEDS_NO_ENCODING = /^(?!ENC#)[!#-+\--:<-[\]-~]*$/;
/** The longest time for which browsers keep a cookie. */
const MAX_SECONDS = 400 * 24 * 3_600;

export function readCookies(header: string | undefined): Map<string, string> {
  // The library would decode every percent sign, which is right only after ENC#1.
  const cookies = Object.entries(parse((header ?? "").replaceAll("%", "%25")));
  return new Map(cookies.map(([name, value]) => [name, decode(value)]));
}

/** Makes the session cookie. Without an id, the cookie makes the browser forget its session. */
export function sessionCookie(id: string | undefined, secure: boolean): string {
  const maxAge = id === undefined ? 0 : undefined;
  const options = { path: WEB_ROOT, httpOnly: true, sameSite: "Lax", secure, maxAge } as const;
  return serialize(SESSION_COOKIE, id ?? "", options);
}

/** `description` is a list of the value and then the attributes. */
export function applicationCookie(name: string, description: string, isSecure: boolean): string {
  const [first = "", ...rest] = List.parse(description).items();
  const given = rest.filter((item) => ATTRIBUTE.test(item));
  const attributes = new Map(given.map((item) => [idPart(item).toLowerCase(), valuePart(item)]));
  // Programs also pass a bare list as the cookie's value, and none of its items must be lost.
  const others = rest.filter((item) => !ATTRIBUTE.test(item));
  const value = others.length > 0 ? List.of([first, ...others]).toText() : first;
  try {
    if (name === SESSION_COOKIE) throw new Error("that is the name of the session's cookie");
    const withoutValue = serialize(name, "", optionsOf(attributes, isSecure));
    const encoded = encode(value, attributes.get("encodingversion"));
    return `${name}=${encoded}${withoutValue.slice(name.length + 1)}`;
  } catch (error) {
    throw new UserError(`cannot set the cookie ${name}: ${messageOf(error)}`);
  }
}

function optionsOf(attributes: ReadonlyMap<string, string>, isSecure: boolean): CookieOptions {
  const seconds = attributes.get("expires");
  const sameSite = attributes.get("samesite")?.toLowerCase() ?? "unset";
  if (seconds !== undefined && !/^\d+$/.test(seconds)) throw new Error("expires takes seconds");
  if (!/^(lax|strict|none|unset)$/.test(sameSite))
    throw new Error("SameSite takes LAX, STRICT, NONE or UNSET");
  return {
    maxAge: seconds === undefined ? undefined : Math.min(Number(seconds), MAX_SECONDS),
    domain: attributes.get("domain"),
    path: attributes.get("path") ?? WEB_ROOT,
    secure: isOn(attributes.get("secure"), isSecure),
    httpOnly: isOn(attributes.get("httponly"), true),
    sameSite: sameSite === "unset" ? undefined : (sameSite as CookieOptions["sameSite"]),
  };
}

function encode(value: string, version: string | undefined): string {
  if (NEEDS_NO_ENCODING.test(value)) return value;
  if (version !== "1") return `ENC#2:${Buffer.from(value).toString("base64")}`;
  const items = value.split(GOLD.separator).map(encodeURIComponent);
  return `ENC#1:${items.join("&").replaceAll("%3D", "=")}`;
}

function decode(value: string): string {
  const [, version, encoded = ""] = /^ENC#([12]):(.*)$/.exec(value) ?? [];
  if (version === "2") return Buffer.from(encoded, "base64").toString();
  try {
    return version ? decodeURIComponent(encoded.replaceAll("&", GOLD.separator)) : value;
  } catch {
    return value;
  }
}
