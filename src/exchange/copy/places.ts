// The two ends of a copy, as they are written: `def:CUSTOMER.SHOP`, `xml:data/*.xml`, `csv:prices.csv`.
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { matchWildcards } from "../../text/wildcards.js";
import { UserError } from "../../text/fault.js";

export type Place =
  | { readonly kind: "xml" | "csv"; readonly file: string }
  /** `entities` may have wildcards, and is empty for all. */
  | { readonly kind: "database"; readonly path: string; readonly entities: string };

export function parsePlace(text: string): Place {
  const [, prefix = "", rest = ""] = /^\$?(\w+):(.*)$/.exec(text) ?? [];
  const kind = prefix.toLowerCase();
  if ((kind === "xml" || kind === "csv") && rest !== "") return { kind, file: rest };
  if (/\.xml$/i.test(text)) return { kind: "xml", file: text };
  if (/\.[ct]sv$/i.test(text)) return { kind: "csv", file: text };
  if (prefix !== "" && kind !== "xml" && kind !== "csv")
    return { kind: "database", path: prefix.toUpperCase(), entities: rest };
  throw new UserError(
    `"${text}" is no place for data; write xml:FILE, csv:FILE, or a path such as def:`,
  );
}

/** The shell cannot expand a wildcard that follows `xml:`. */
export function expandWildcards(path: string): string[] {
  if (!basename(path).includes("*")) return [path];
  const all = existsSync(dirname(path)) ? readdirSync(dirname(path)) : [];
  const names = all.filter((name) => matchWildcards(basename(path), name));
  if (names.length === 0) throw new UserError(`no file matches ${path}`);
  return names.sort().map((name) => join(dirname(path), name));
}
