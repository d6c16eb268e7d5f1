// The names of months and days, and the default formats, that belong to each value of `$language`.
import type { LanguageSetup } from "../values/locale.js";
import { ENGLISH_NAMES } from "../values/moment-format.js";
import type { Configuration } from "./configuration.js";
import { settingKey } from "./settings/index.js";

/** The months and the days, written as in usys.ini. A month's abbreviation is its first three letters. */
const BUILT_IN: Readonly<Record<string, readonly [months: string, days: string]>> = {
  D: [
    "januar,februar,märz,april,mai,juni,juli,august,september,oktober,november,dezember",
    "montag,dienstag,mittwoch,donnerstag,freitag,samstag,sonntag",
  ],
  E: [
    "enero,febrero,marzo,abril,mayo,junio,julio,agosto,septiembre,octubre,noviembre,diciembre",
    "lunes,martes,miércoles,jueves,viernes,sábado,domingo",
  ],
  F: [
    "janvier,février,mars,avril,mai,juin/jun,juillet/jul,août,septembre,octobre,novembre,décembre",
    "lundi,mardi,mercredi,jeudi,vendredi,samedi,dimanche",
  ],
  I: [
    "gennaio,febbraio,marzo,aprile,maggio,giugno,luglio,agosto,settembre,ottobre,novembre,dicembre",
    "lunedì,martedì,mercoledì,giovedì,venerdì,sabato,domenica",
  ],
  NL: [
    "januari,februari,maart/mrt,april,mei,juni,juli,augustus,september,oktober,november,december",
    "maandag,dinsdag,woensdag,donderdag,vrijdag,zaterdag,zondag",
  ],
  S: [
    "januari,februari,mars,april,maj,juni,juli,augusti,september,oktober,november,december",
    "måndag,tisdag,onsdag,torsdag,fredag,lördag,söndag",
  ],
};

/** What `[language NAME]` in usys.ini leaves out is taken from the built-in setup, or else from English. */
export function findLanguageSetup(configuration: Configuration, language: string): LanguageSetup {
  const value = (key: string): string | undefined => setupValue(configuration, language, key);
  const [ownMonths, ownDays] = BUILT_IN[language] ?? [];
  const months = namesIn(value("months"), 12) ?? namesIn(ownMonths, 12) ?? ENGLISH_NAMES.months;
  return {
    formats: {
      date: value("date_format"),
      time: value("time_format"),
      datetime: value("datetime_format"),
    },
    names: {
      months: months.map((month) => month.replace(/\s*\/.*/, "")),
      shortMonths: months.map((month) => month.split("/")[1]?.trim() ?? month.slice(0, 3)),
      days: namesIn(value("days"), 7) ?? namesIn(ownDays, 7) ?? ENGLISH_NAMES.days,
    },
  };
}

/** The replies of an `askmess` that gives none: the one that agrees, a comma, and the one that refuses. */
export function standardReplies(configuration: Configuration, language: string): string {
  const replies = setupValue(configuration, language, "replies");
  return replies?.split(",").length === 2 ? replies : "Yes,No";
}

function setupValue(
  { initialization }: Configuration,
  language: string,
  key: string,
): string | undefined {
  const entry = initialization.findLast(
    ({ section, name }) =>
      section.replace(/\s+/, " ") === `LANGUAGE ${language}` &&
      settingKey(name) === settingKey(key),
  );
  return entry?.value || undefined;
}

function namesIn(text: string | undefined, count: number): string[] | undefined {
  const names = text?.toLowerCase().split(/\s*,\s*/);
  return names?.length === count ? names : undefined;
}
