// Checks that the JSON from a browser has the shape of a call, so that no other code need doubt it.
import { LIMITS } from "../../language/limits.js";
import type { PageCall } from "../../web/protocol.js";
import { HttpError } from "./http-error.js";

type Check = (value: unknown, depth: number) => boolean;

const text: Check = (value) => typeof value === "string";
const name: Check = (value) => typeof value === "string" && /^\w{1,32}$/.test(value);

const optional =
  (check: Check): Check =>
  (value, depth) =>
    value === undefined || check(value, depth);

const listOf =
  (check: Check): Check =>
  (value, depth) =>
    Array.isArray(value) && value.every((item) => check(item, depth));

const recordOf =
  (check: Check): Check =>
  (value, depth) =>
    isObject(value) && Object.values(value).every((item) => check(item, depth));

const shape =
  (members: Readonly<Record<string, Check>>): Check =>
  (value, depth) =>
    isObject(value) &&
    depth < LIMITS.nesting &&
    Object.keys(value).every((member) => Object.hasOwn(members, member)) &&
    Object.entries(members).every(([member, check]) => check(value[member], depth + 1));

const occurrence = shape({
  id: text,
  status: text,
  seal: optional(text),
  fields: recordOf(shape({ value: text, entered: text })),
  entities: (value, depth) => entities(value, depth),
});

const entities: Check = recordOf(shape({ occurrences: listOf(occurrence) }));

const call = shape({
  instance: name,
  module: name,
  field: optional(text),
  path: optional(recordOf(text)),
  values: listOf(() => true),
  known: listOf(name),
  input: recordOf(shape({ entities })),
  output: listOf(name),
  formatLocale: optional(text),
});

export function parseCall(body: string): PageCall {
  const refusal = new HttpError(400, "This is no call that the browser runtime makes.");
  let parsed: unknown;
  try {
    parsed = JSON.parse(body);
  } catch {
    throw refusal;
  }
  if (call(parsed, 0)) return parsed as PageCall;
  throw refusal;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
