import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import { List } from "../../values/list.js";
import { listLocales } from "../../values/nls/locale-list.js";
import { systemLocale, type NlsSetting } from "../../values/nls/settings.js";
import { ProcError } from "../../values/proc-error.js";

/** Intl takes these names, but lists only one name for each zone. */
const OTHER_TIME_ZONES =
  `UTC GMT CET EET MET WET EST MST HST EST5EDT CST6CDT MST7MDT PST8PDT Europe/Kyiv Asia/Kolkata
  Asia/Kathmandu Asia/Ho_Chi_Minh Asia/Yangon America/Nuuk America/Argentina/Buenos_Aires Atlantic/Faroe`.split(
    /\s+/,
  );

function timeZoneNames(): string[] {
  return [...new Set([...Intl.supportedValuesOf("timeZone"), ...OTHER_TIME_ZONES])].sort();
}

function settingFunction(name: string, setting: NlsSetting, summary: string): Builtin {
  return builtinFunction({
    name,
    summary,
    run: ({ session }) => session.locale.get(setting),
    assigned: "string",
    assign: ({ session }, value) => session.locale.set(setting, value),
  });
}

function listFunction(
  name: string,
  things: string,
  system: () => string,
  all: () => [string, string][],
): Builtin {
  return builtinFunction({
    name,
    summary: `An associative list of the ${things}; with "system", the system's own.`,
    parameters: [{ name: "Topic", type: "string", optional: true }],
    run(_, [topic = ""]) {
      if (topic === "") return List.ofPairs(all());
      if (topic.toLowerCase() === "system") return system();
      throw new ProcError("UPROCERR_TOPIC", `${name} takes "system" or nothing, not "${topic}"`);
    },
  });
}

export const nls: readonly Builtin[] = [
  settingFunction("$nlslocale", "locale", "The locale: classic, system, or one such as nl_NL."),
  settingFunction(
    "$nlsformat",
    "format",
    "Whether formats follow the locale: nlslocale or classic.",
  ),
  settingFunction("$nlssortorder", "sortOrder", "How text sorts: nlslocale, classic or binary."),
  settingFunction("$nlscase", "case", "How letter case converts: nlslocale or classic."),
  settingFunction(
    "$nlstimezone",
    "timeZone",
    "The user's time zone: classic, system, or its name.",
  ),
  settingFunction("$nlsinternaltime", "internalTime", "How times are kept: UTC or classic."),
  listFunction("$nlslocalelist", "locales", systemLocale, listLocales),
  listFunction(
    "$nlstimezonelist",
    "time zones",
    () => new Intl.DateTimeFormat().resolvedOptions().timeZone,
    () => timeZoneNames().map((zone) => [zone, zone]),
  ),
];
