// A long text that a program keeps adding to. V8 joins two strings without copying them, but copies
// the whole as soon as anything reads a character. A loop that adds to a text and then asks for its
// length would so take quadratic time. A LongText hands what is known of it on to its successor.
import { LARGE_VALUE } from "./budget-error.js";
import { flattened } from "./steps.js";
import { TextLike, type Value } from "./value.js";

/** Something that is worked out from a text, and can be brought up to date from an addition alone. */
export interface TextMeasure<Result> {
  of(text: string): Result;
  /** Updates a known result for added text. Returns undefined if the whole text has to be measured again. */
  extended(known: Result, prefix: string, suffix: string): Result | undefined;
}

interface Measured {
  readonly measure: TextMeasure<unknown>;
  readonly result: unknown;
}

const NOTHING_MEASURED: readonly Measured[] = [];

/** An immutable text with cached measurements. It stands for its text everywhere, and a field holds only the text. */
export class LongText extends TextLike {
  constructor(
    readonly text: string,
    private measured: readonly Measured[] = NOTHING_MEASURED,
    /** The text in three parts: the latest additions at either end, and all that is older. */
    private readonly front: string = "",
    private readonly middle: string = text,
    private readonly back: string = "",
  ) {
    super();
  }

  toText(): string {
    return this.text;
  }

  override toLongText(): LongText {
    return this;
  }

  measure<Result>(measure: TextMeasure<Result>): Result {
    const known = this.measured.find((each) => each.measure === measure);
    if (known) return known.result as Result;
    return this.learn(measure, measure.of(this.text));
  }

  /** Records a result that is known without measuring. */
  learn<Result>(measure: TextMeasure<Result>, result: Result): Result {
    this.measured = [...this.without(measure).measured, { measure, result }];
    return result;
  }

  without(measure: TextMeasure<unknown>): LongText {
    return new LongText(
      this.text,
      this.measured.filter((each) => each.measure !== measure),
    );
  }

  extended(prefix: string, suffix: string): LongText {
    const measured = this.measuredWith(prefix, suffix);
    const front = prefix + this.front;
    const back = this.back + suffix;
    if (front.length + back.length < LARGE_VALUE)
      return new LongText(prefix + this.text + suffix, measured, front, this.middle, back);
    // Millions of small parts would take more memory than their text, and stall the garbage collector.
    const isBrief = prefix.length + suffix.length < LARGE_VALUE;
    const text = isBrief
      ? flattened(front) + this.middle + flattened(back)
      : front + this.middle + back;
    return new LongText(text, measured);
  }

  private measuredWith(prefix: string, suffix: string): readonly Measured[] {
    if (splitsCharacter(prefix, suffix) || this.measured.length === 0) return NOTHING_MEASURED;
    const measured: Measured[] = [];
    for (const { measure, result: known } of this.measured) {
      const result = measure.extended(known, prefix, suffix);
      if (result !== undefined) measured.push({ measure, result });
    }
    return measured;
  }
}

/** A measure of which the whole is the sum of the parts. */
export function sumOfParts(count: (text: string) => number): TextMeasure<number> {
  return { of: count, extended: (known, prefix, suffix) => count(prefix) + known + count(suffix) };
}

/** Puts text around `shown`, which is the value `old` as it is displayed. */
export function extendText(old: Value, shown: string, prefix: string, suffix: string): LongText {
  const long = old instanceof TextLike ? old.toLongText() : undefined;
  return (long?.text === shown ? long : new LongText(shown)).extended(prefix, suffix);
}

/** Joins texts, and keeps the cached measurements of the longest text. */
export function joinTexts(parts: readonly (string | LongText)[]): string | LongText {
  let whole = "";
  for (const part of parts) whole += typeof part === "string" ? part : part.text;
  if (whole.length <= LARGE_VALUE) return whole;
  const texts = parts.map((part) => (typeof part === "string" ? part : part.text));
  const index = texts.findIndex((text) => 2 * text.length > whole.length);
  if (index < 0) return whole;
  const join = (some: string[]): string => some.reduce((sum, text) => sum + text, "");
  const [prefix, suffix] = [join(texts.slice(0, index)), join(texts.slice(index + 1))];
  return extendText(parts[index] ?? "", texts[index] ?? "", prefix, suffix);
}

/** Whether an added text may hold half of a surrogate pair, whose other half is in the old text. */
function splitsCharacter(prefix: string, suffix: string): boolean {
  const kindOf = (code: number): number => code & 0xfc00;
  return (
    (prefix !== "" && kindOf(prefix.charCodeAt(prefix.length - 1)) === 0xd800) ||
    (suffix !== "" && kindOf(suffix.charCodeAt(0)) === 0xdc00)
  );
}
