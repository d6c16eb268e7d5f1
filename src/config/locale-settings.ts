import { FaultError } from "../text/fault.js";
import { Locale } from "../values/locale.js";
import type { Configuration } from "./configuration.js";

/** The locale that a session starts with. */
export function createLocale(configuration: Configuration, clock?: () => Date): Locale {
  const entry = configuration.setting("$CENTURY_BREAK");
  if (entry && !/^\d{1,2}$/.test(entry.value)) {
    const message = "$CENTURY_BREAK takes a number from 0 to 99";
    throw new FaultError([{ severity: "error", message, position: entry.position }]);
  }
  return new Locale({ centuryBreak: entry && Number(entry.value), clock });
}
