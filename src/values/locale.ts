// How one session reads, shows and orders values. Nothing of Intl or luxon is touched while the
// settings are classic.
import type { Numeric } from "./decimal.js";
import { CLASSIC_FORMATS, type CalendarNames } from "./moment-format.js";
import { parseUnambiguous } from "./moment-parse.js";
import { Duration, Moment, type MomentKind } from "./moment.js";
import { STYLES, type CalendarStyle } from "./nls/calendar.js";
import { Culture } from "./nls/culture.js";
import { unwrapFormat } from "./nls/format-request.js";
import { FormatNotation, StyleNotation, type MomentNotation } from "./nls/moment-notation.js";
import { languageTag, NLS_DEFAULTS, normalizeSetting, type NlsSetting } from "./nls/settings.js";
import { TimeZone } from "./nls/time-zone.js";
import { leadingNumber } from "./number-parse.js";
import type { LetterRules } from "./syntax-string.js";

/** How one language writes dates and times while no NLS locale does. */
export interface LanguageSetup {
  readonly formats: Partial<Record<MomentKind, string>>;
  readonly names: CalendarNames;
}

export interface LocaleOptions {
  readonly findSetup?: (language: string) => LanguageSetup;
  /** The kinds whose default format counts before the style of an NLS locale. */
  readonly fixedFormats?: readonly MomentKind[];
  /** The value of `$NUMERIC_LAYOUT_CHAR`. */
  readonly layoutCharacter?: string;
  /** True where `$SPACE_FOR_MINUS_SIGN` is off. */
  readonly omitsSignSpace?: boolean;
  readonly centuryBreak?: number;
  readonly clock?: () => Date;
  readonly language?: string;
  readonly defaultFormats?: Partial<Record<MomentKind, string>>;
  readonly extendedSyntax?: LetterRules["extendedSyntax"];
  readonly forcesGregorian?: boolean;
  /** The styles in which `$date` and `$datim` read numbers as the classic reader does. */
  readonly looseStyles?: Partial<Record<MomentKind, readonly CalendarStyle[]>>;
}

const SHOWN_KINDS: Readonly<Record<string, MomentKind>> = {
  date: "date",
  time: "time",
  datim: "datetime",
};

export class Locale {
  /** The language of messages and of the language setup, which has nothing to do with the NLS locale. */
  language: string;
  private readonly settings = { ...NLS_DEFAULTS };
  private readonly cultures = new Map<string, Culture>();
  private readonly setups = new Map<string, LanguageSetup>();
  /** The language and country in use; undefined while the locale is classic. */
  private culture: Culture | undefined;
  private zone: TimeZone | undefined;

  constructor(private readonly options: LocaleOptions = {}) {
    this.language = options.language ?? "USA";
  }

  get(setting: NlsSetting): string {
    return this.settings[setting];
  }

  /** Throws a ProcError for a value that the setting does not take. */
  set(setting: NlsSetting, written: string): void {
    const value = normalizeSetting(setting, written);
    this.settings[setting] = value;
    if (setting === "locale")
      this.culture = value === "classic" ? undefined : this.cultureOf(value);
    if (setting === "timeZone") {
      this.zone = value === "classic" || value === "system" ? undefined : TimeZone.named(value);
    }
  }

  get centuryBreak(): number | undefined {
    return this.options.centuryBreak;
  }

  get omitsSignSpace(): boolean {
    return this.options.omitsSignSpace ?? false;
  }

  /** Removes the layout character from a text that is about to become a number. */
  withoutLayout(text: string): string {
    const { layoutCharacter } = this.options;
    return layoutCharacter ? text.replaceAll(layoutCharacter, "") : text;
  }

  get letterRules(): LetterRules {
    return {
      extendedSyntax: this.options.extendedSyntax ?? "unicode",
      language: this.culture?.tag,
    };
  }

  /** The culture that formats follow, if any. A `$NLS` format always follows one. */
  formatCulture(isNls: boolean = false): Culture | undefined {
    if (isNls) return this.culture ?? this.cultureOf("en_US");
    return this.settings.format === "classic" ? undefined : this.culture;
  }

  /** The language whose rules convert letter case, if any. */
  caseLanguage(mode?: string): string | undefined {
    const chosen = mode === undefined ? this.settings.case : normalizeSetting("case", mode);
    return chosen === "classic" ? undefined : this.culture?.tag;
  }

  compareText(left: string, right: string): number {
    if (this.culture && this.settings.sortOrder === "nlslocale") {
      return this.culture.compare(left, right);
    }
    return left === right ? 0 : left < right ? -1 : 1;
  }

  /** The number that a text starts with, or 0. */
  leadingNumber(text: string): Numeric {
    return leadingNumber(text, this.formatCulture()?.signs);
  }

  /** The name of the zone that `now` is in; undefined for the process's own. */
  get internalZone(): string | undefined {
    if (this.settings.internalTime === "UTC") return "UTC";
    return this.zone && this.settings.timeZone;
  }

  /** Returns the current date and time in the internal time zone. */
  now(): Moment {
    const instant = this.options.clock?.() ?? new Date();
    const utc = Moment.fromUtc(instant.getTime());
    if (this.settings.internalTime === "UTC") return utc;
    return this.zone?.fromUtc(utc) ?? Moment.fromClock(instant);
  }

  formatMoment(moment: Moment, format?: string): string {
    const notation = this.notation(moment.kind, format);
    if (moment instanceof Duration) return notation.format(moment);
    return notation.format(this.shift(moment, notation, "fromUtc"));
  }

  /** Reads what a user typed or a program assigned. All of the text has to make sense. */
  parseMoment(written: string, kind: MomentKind, format?: string): Moment | undefined {
    return this.readMoment(written, kind, format, false);
  }

  /** Reads a length of time as `parseMoment` reads a moment, but without regard to the time zone. */
  parseDuration(written: string, kind: MomentKind, format?: string): Duration | undefined {
    const moment = this.readMoment(written, kind, format, true);
    return moment && Duration.of(moment);
  }

  /** Parses a text that is exactly in this display format and in no internal format; otherwise returns undefined. */
  parseFormatted(written: string, kind: MomentKind, format: string): Moment | undefined {
    const text = written.trim();
    const notation = this.notation(kind, format);
    const isInternal = /^\d+$/.test(text) && parseUnambiguous(text, kind);
    const moment = isInternal || notation.isLinear ? undefined : notation.readExact(text, kind);
    return moment && this.shift(moment, notation, "toUtc");
  }

  /** Converts a text as `$date` does: in a locale, the parts that do not follow its style are taken from today. */
  convertMoment(text: string, kind: MomentKind): Moment | undefined {
    const notation = this.notation(kind);
    if (!(notation instanceof StyleNotation) || parseUnambiguous(text.trim(), kind)) {
      return this.parseMoment(text, kind);
    }
    const mayBeLoose =
      kind === "time" || this.options.looseStyles?.[kind]?.includes(notation.style);
    const loose = mayBeLoose && !/\p{L}/u.test(text) && notation.readLoose(text.trim(), kind);
    const moment = loose || notation.readStart(text, kind);
    return moment && this.shift(moment, notation, "toUtc");
  }

  private readMoment(
    written: string,
    kind: MomentKind,
    format: string | undefined,
    isDuration: boolean,
  ): Moment | undefined {
    const text = written.trim();
    const internal = parseUnambiguous(text, kind);
    if (text === "" || (internal && format === undefined && /^\d+$/.test(text))) return internal;
    const notation = this.notation(kind, format);
    const moment = notation.readExact(text, kind) ?? internal ?? notation.readLoose(text, kind);
    return moment && !isDuration ? this.shift(moment, notation, "toUtc") : moment;
  }

  private get setup(): LanguageSetup | undefined {
    const { language, setups } = this;
    const known = setups.get(language);
    if (known) return known;
    const setup = this.options.findSetup?.(language);
    if (setup) setups.set(language, setup);
    return setup;
  }

  private notation(kind: MomentKind, format?: string): MomentNotation {
    const { defaultFormats, fixedFormats } = this.options;
    const { setup } = this;
    const fallback = defaultFormats?.[kind] ?? setup?.formats[kind] ?? CLASSIC_FORMATS[kind];
    const { isNls, pattern } = unwrapFormat(format ?? fallback);
    const calendar = this.formatCulture(isNls)?.calendar;
    if (!calendar) return new FormatNotation(pattern, this, setup?.names);
    const [name, shown = ""] = pattern.toLowerCase().split(/\s*,\s*/);
    const style = isNls ? STYLES.find((known) => known === name) : undefined;
    if (style) return new StyleNotation(calendar, style, SHOWN_KINDS[shown] ?? kind, this);
    if (format === undefined && !fixedFormats?.includes(kind))
      return new StyleNotation(calendar, "medium", kind, this);
    return new FormatNotation(pattern, this, calendar.names);
  }

  /** Between internal and external time. A time of day gets today's offset, and a date none. */
  private shift(moment: Moment, notation: MomentNotation, way: "fromUtc" | "toUtc"): Moment {
    const { kind } = moment;
    if (this.settings.internalTime !== "UTC" || kind === "date" || notation.isLinear) return moment;
    const day = kind === "time" ? this.now().as("date").ticks : 0;
    const zone = this.zone ?? TimeZone.system();
    return zone[way](new Moment("datetime", day + moment.ticks)).as(kind);
  }

  private cultureOf(name: string): Culture {
    const tag = languageTag(name);
    const culture = this.cultures.get(tag) ?? new Culture(tag, !!this.options.forcesGregorian);
    this.cultures.set(tag, culture);
    return culture;
  }
}
