// What one language and country expect of numbers, dates and sort order, taken from Intl.
import { formatNumeric, type Numeric } from "../decimal.js";
import type { NumberSigns } from "../number-format.js";
import { Calendar, plainSpaces } from "./calendar.js";
import { currencyOf } from "./currencies.js";

/** The most decimals that Intl shows. */
const MAX_DECIMALS = 20;

export class Culture {
  readonly calendar: Calendar;
  private cachedSigns: NumberSigns | undefined;
  private collator: Intl.Collator | undefined;
  private readonly formats = new Map<string, Intl.NumberFormat>();

  /** `tag` is a language tag such as `nl-NL`. */
  constructor(
    readonly tag: string,
    forcesGregorian: boolean,
  ) {
    this.calendar = new Calendar(tag, forcesGregorian);
  }

  get signs(): NumberSigns {
    const sign = (style: "decimal" | "currency", type: string): string => {
      const parts = this.formatter(style).formatToParts(1234567.5);
      return plainSpaces(parts.find((part) => part.type === type)?.value ?? "");
    };
    this.cachedSigns ??= {
      point: sign("decimal", "decimal"),
      group: sign("decimal", "group"),
      currency: sign("currency", "currency"),
      exponent: new Intl.NumberFormat(this.tag, { notation: "scientific", numberingSystem: "latn" })
        .formatToParts(1_000)
        .find(({ type }) => type === "exponentSeparator")?.value,
    };
    return this.cachedSigns;
  }

  compare(left: string, right: string): number {
    this.collator ??= new Intl.Collator(this.tag);
    return this.collator.compare(left, right);
  }

  /** Formats a number with its digits in groups, and at least `decimals` decimal places. */
  formatNumber(value: Numeric, style: "decimal" | "currency", decimals?: number): string {
    // Intl formats a string of digits exactly, where a number would be rounded to a double.
    const exact = formatNumeric(value, decimals) as `${number}`;
    const text = this.formatter(style, decimals).format(exact);
    return plainSpaces(text).replace("\u2212", "-");
  }

  private formatter(style: "decimal" | "currency", decimals: number = 0): Intl.NumberFormat {
    const key = style + decimals;
    const format = this.formats.get(key) ?? this.createFormatter(style, decimals);
    this.formats.set(key, format);
    return format;
  }

  private createFormatter(style: "decimal" | "currency", decimals: number): Intl.NumberFormat {
    const details =
      style === "currency"
        ? { currency: currencyOf(new Intl.Locale(this.tag).maximize().region ?? "") }
        : {
            minimumFractionDigits: Math.min(decimals, MAX_DECIMALS),
            maximumFractionDigits: MAX_DECIMALS,
          };
    return new Intl.NumberFormat(this.tag, { style, numberingSystem: "latn", ...details });
  }
}
