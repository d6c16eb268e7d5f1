import type { Configuration } from "./configuration.js";
import { matchWildcards, withSlashes } from "./file-names.js";

/** The name that [FILES] puts in place of this one. The first line that matches counts. */
export function redirect(configuration: Configuration, name: string): string {
  const slashed = withSlashes(name);
  for (const entry of configuration.inForce("FILES")) {
    const matched = matchWildcards(withSlashes(entry.name), slashed);
    if (matched) return withSlashes(entry.value).replace(/\*/g, () => matched.shift() ?? "");
  }
  return slashed;
}
