// What each operation of `$ude` is given, and what it gives back.
import { GOLD } from "../../values/gold.js";
import type { ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";
import { wildcardTest } from "../../values/wildcards.js";
import type { ReportItems } from "../data/copy-report.js";

export interface UdeRequest {
  /** The words of the argument `ObjectType`, in lower case. */
  readonly words: readonly string[];
  /** The file to read, or the names to find. */
  readonly source: string;
  readonly target: string;
  /** The options, by their names in lower case. */
  readonly options: ReadonlyMap<string, string>;
}

export interface UdeOutcome {
  readonly result: Value;
  /** The items of `$procReturnContext`. Those that are empty or 0 are left out. */
  readonly items?: ReportItems;
  /** The error that ended an operation which still has items to report. */
  readonly failure?: ProcError;
}

export function isOptionOn({ options }: UdeRequest, name: string, byDefault = false): boolean {
  return options.has(name) ? /^[ty1]/i.test(options.get(name) ?? "") : byDefault;
}

/**
 * Whether a name matches a profile, which may be a list and have wildcards. GOLD ! before a profile turns it around.
 * An empty profile matches all names.
 */
export function fits(profile: string | undefined, name: string | undefined): boolean {
  if (!profile || name === undefined) return true;
  if (profile.startsWith(GOLD.not)) return !fits(profile.slice(1), name);
  const profiles = profile.replaceAll("*", GOLD.any).split(GOLD.separator);
  return profiles.some((one) => wildcardTest(one, { ignoreCase: true })(name));
}
