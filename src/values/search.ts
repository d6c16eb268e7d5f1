// Looks for plain text or a pattern in a string. Offsets count code units, from 0.
import { hasMarker, stripAttributes } from "./attributes.js";
import { restOf } from "./characters.js";
import { toText } from "./convert.js";
import type { Locale } from "./locale.js";
import { Pattern } from "./pattern.js";
import { runStoppably, withinTimeLimit } from "./time-limit.js";
import type { Value } from "./value.js";

export interface Match {
  readonly start: number;
  readonly end: number;
}

export interface Searcher {
  readonly isEmpty: boolean;
  /** The first match that starts at this offset or later. */
  next(text: string, from: number): Match | undefined;
  /** The end of the match that starts exactly here. */
  endAt(text: string, start: number): number | undefined;
  /** Runs many searches in one text under one time limit. `work` may be run twice. */
  repeatedly<Result>(text: string, work: () => Result): Result;
}

/** Whether `wanted` can be looked for with the string's own methods, which is much quicker than making a Searcher. */
export function isLiteral(wanted: Value): wanted is string {
  return typeof wanted === "string" && wanted !== "" && !hasMarker(wanted);
}

export function searcherFor(wanted: Value, locale: Locale): Searcher {
  if (typeof wanted === "string") return new TextSearcher(stripAttributes(wanted));
  if (wanted instanceof Pattern) return patternSearcher(wanted, locale);
  return new TextSearcher(stripAttributes(toText(wanted)));
}

class TextSearcher implements Searcher {
  constructor(readonly wanted: string) {}

  get isEmpty(): boolean {
    return this.wanted === "";
  }

  next(text: string, from: number): Match | undefined {
    const start = this.isEmpty ? -1 : text.indexOf(this.wanted, from);
    return start < 0 ? undefined : { start, end: start + this.wanted.length };
  }

  endAt(text: string, start: number): number | undefined {
    const isThere = !this.isEmpty && text.startsWith(this.wanted, start);
    return isThere ? start + this.wanted.length : undefined;
  }

  repeatedly<Result>(text: string, work: () => Result): Result {
    return withinTimeLimit(text.length, work);
  }
}

function patternSearcher(pattern: Pattern, locale: Locale): Searcher {
  const { anywhere, here } = pattern.expressions(locale);
  return {
    isEmpty: pattern.toText() === "",
    next(text, from) {
      const start = anywhere.find(text, from);
      return start < 0 ? undefined : { start, end: anywhere.end };
    },
    endAt: (text, start) => (here.find(text, start) === start ? here.end : undefined),
    repeatedly: (text, work) =>
      anywhere.isQuickOn(text) ? withinTimeLimit(text.length, work) : runStoppably(work),
  };
}

/** The first match that holds at least one character. */
export function nextMatch(text: string, searcher: Searcher, from: number): Match | undefined {
  let match = searcher.next(text, from);
  while (match && match.end === match.start) {
    const width = (text.codePointAt(match.start) ?? 0) > 0xffff ? 2 : 1;
    match = searcher.next(text, match.start + width);
  }
  return match;
}

export function lastMatchStart(text: string, searcher: Searcher): number | undefined {
  for (let start = text.length - 1; start >= 0; start--) {
    if (searcher.endAt(text, start) !== undefined) return start;
  }
  return undefined;
}

export function trimStart(text: string, searcher: Searcher): string {
  let start = 0;
  for (let end = searcher.endAt(text, 0); end && end > start; end = searcher.endAt(text, start)) {
    start = end;
  }
  return restOf(text, start);
}

export function trimEnd(text: string, searcher: Searcher): string {
  if (searcher instanceof TextSearcher) return trimLiteralEnd(text, searcher.wanted);
  let kept = text;
  for (let start = text.length - 1; start >= 0; start--) {
    if (searcher.endAt(kept, start) === kept.length) kept = text.slice(0, start);
  }
  return kept;
}

export function trimLiteralEnd(text: string, wanted: string): string {
  let end = text.length;
  if (wanted.length === 1) {
    const code = wanted.charCodeAt(0);
    while (end > 0 && text.charCodeAt(end - 1) === code) end--;
  } else while (wanted !== "" && text.endsWith(wanted, end)) end -= wanted.length;
  return text.slice(0, end);
}
