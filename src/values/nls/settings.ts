// The NLS settings that a program can change, and the values that each takes.
import { ProcError } from "../proc-error.js";
import { TimeZone } from "./time-zone.js";

export type NlsSetting = "locale" | "format" | "sortOrder" | "case" | "timeZone" | "internalTime";

export const NLS_DEFAULTS: Readonly<Record<NlsSetting, string>> = {
  locale: "classic",
  format: "nlslocale",
  sortOrder: "nlslocale",
  case: "nlslocale",
  timeZone: "classic",
  internalTime: "classic",
};

const KEYWORDS: Readonly<Record<NlsSetting, readonly string[]>> = {
  locale: ["classic", "system"],
  format: ["nlslocale", "classic"],
  sortOrder: ["nlslocale", "classic", "binary"],
  case: ["nlslocale", "classic"],
  timeZone: ["classic", "system"],
  internalTime: ["UTC", "classic"],
};

/** The setting's own spelling of a value. Nothing stands for the default. */
export function normalizeSetting(setting: NlsSetting, written: string): string {
  const value = written.trim().replace(/^"(.*)"$/, "$1");
  if (value === "") return NLS_DEFAULTS[setting];
  const keywords = KEYWORDS[setting];
  const keyword = keywords.find((known) => known.toLowerCase() === value.toLowerCase());
  if (keyword) return keyword;
  if (setting === "sortOrder" && /^(jpnjis|korksc)$/i.test(value)) return "nlslocale";
  if (setting === "timeZone") {
    return TimeZone.named(value) ? value : refuse(value, "a time zone such as Europe/Amsterdam");
  }
  if (setting !== "locale") return refuse(value, keywords.join(" or "));
  return findLocale(value) ?? refuse(value, "a locale such as nl_NL");
}

export function languageTag(locale: string): string {
  return (locale === "system" ? systemLocale() : locale).replaceAll("_", "-");
}

export function systemLocale(): string {
  return new Intl.Collator().resolvedOptions().locale.replaceAll("-", "_");
}

/**
 * Finds the locale for a name, or for the first of a browser's list such as `nl-BE,nl;q=0.9`. A `.UTF-8` is dropped.
 */
function findLocale(text: string): string | undefined {
  try {
    const written = text.replace(/[,;.].*/s, "");
    const [tag] = Intl.DateTimeFormat.supportedLocalesOf(languageTag(written));
    // Intl would rename a country that has a newer code, but a program expects its own spelling back.
    return tag && /^[a-z]{2}_[A-Z]{2}$/.test(written) ? written : tag?.replaceAll("-", "_");
  } catch {
    return undefined;
  }
}

function refuse(value: string, expected: string): never {
  throw new ProcError("UPROCERR_ARGUMENT", `"${value}" is not ${expected}`);
}
