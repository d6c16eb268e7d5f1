// The [WEB] section of the assignment file. docs/web.md states each of these.
import { resolve } from "node:path";
import type { Configuration } from "../../config/configuration.js";
import { formatPosition, UserError } from "../../text/fault.js";

export const WEB_ROOT = "/uniface";
export const PAGES_PATH = `${WEB_ROOT}/wrd/`;
export const RUNTIME_PATH = `${WEB_ROOT}/common/goldform.js`;

const MIN_SECRET_LENGTH = 16;

export interface WebSettings {
  /** Of style sheets, images and the like. */
  readonly folder: string;
  readonly secret: string | undefined;
  /** The database path of the sessions, if they are not kept in memory. */
  readonly sessionPath: string | undefined;
  readonly sessionMilliseconds: number;
  readonly requestBytes: number;
  readonly requestMilliseconds: number;
  /** Whether the X-Forwarded headers are to be believed. */
  readonly isBehindProxy: boolean;
}

export function readWebSettings(configuration: Configuration): WebSettings {
  const text = (name: string): string | undefined => configuration.assignment("WEB", name)?.value;
  const refuse = (name: string, expected: string): never => {
    const entry = configuration.assignment("WEB", name);
    throw new UserError(`${entry && formatPosition(entry.position)}: ${name} takes ${expected}`);
  };
  const number = (name: string, unit: string, byDefault: number, most: number): number => {
    const value = Number(text(name) ?? byDefault);
    return value > 0 && value <= most ? value : refuse(name, `${unit}, above 0 and up to ${most}`);
  };
  const secret = text("$SERVER_SECRET");
  if (secret !== undefined && secret.length < MIN_SECRET_LENGTH)
    refuse("$SERVER_SECRET", `at least ${MIN_SECRET_LENGTH} characters`);
  return {
    folder: resolve(configuration.directory, text("$WEB_FOLDER") || "web"),
    secret,
    sessionPath: text("$SESSION_PATH") || undefined,
    sessionMilliseconds: number("$SESSION_TIMEOUT", "minutes", 30, 525_600) * 60_000,
    requestBytes: number("$REQUEST_SIZE", "kilobytes", 2_048, 262_144) * 1_024,
    requestMilliseconds: number("$REQUEST_TIMEOUT", "seconds", 60, 86_400) * 1_000,
    isBehindProxy: !/^(0|f(alse)?|no?|off)$/i.test(text("$BEHIND_PROXY") ?? "off"),
  };
}
