import { formatMoment } from "./moment-format.js";
import { parseMoment } from "./moment-parse.js";
import { Moment, type MomentKind } from "./moment.js";

export interface LocaleOptions {
  readonly centuryBreak?: number;
  readonly clock?: () => Date;
}

const DEFAULT_FORMATS: Readonly<Record<MomentKind, string>> = {
  date: "dd-mmm-yyyy",
  time: "hh:nn:ss",
  datetime: "dd-mmm-yyyy hh:nn:ss",
};

/** How one session reads and shows values, and what time it takes it to be. */
export class Locale {
  constructor(private readonly options: LocaleOptions = {}) {}

  now(): Moment {
    return Moment.fromClock(this.options.clock?.() ?? new Date());
  }

  formatMoment(moment: Moment, format: string = DEFAULT_FORMATS[moment.kind]): string {
    return formatMoment(moment, format);
  }

  parseMoment(
    text: string,
    kind: MomentKind,
    format: string = DEFAULT_FORMATS[kind],
  ): Moment | undefined {
    return parseMoment(text, kind, {
      format,
      centuryBreak: this.options.centuryBreak,
      currentYear: () => this.now().parts.year,
    });
  }
}
