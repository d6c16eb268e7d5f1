// Searching in strings, for plain text, a syntax string or a regex.
import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { hasMarker, stripAttributes } from "../../values/attributes.js";
import { LARGE_VALUE } from "../../values/budget-error.js";
import { offsetOf, positionAt, restOf } from "../../values/characters.js";
import { displayValue } from "../../values/display.js";
import { requireHeapRoom } from "../../values/heap.js";
import { Pattern } from "../../values/pattern.js";
import { ProcError } from "../../values/proc-error.js";
import {
  isLiteral,
  lastMatchStart,
  nextMatch,
  searcherFor,
  trimEnd,
  trimLiteralEnd,
  trimStart,
  type Match,
  type Searcher,
} from "../../values/search.js";
import { flattened } from "../../values/steps.js";
import { findSyntaxMode, quoteSyntax } from "../../values/syntax-string.js";
import type { Value } from "../../values/value.js";
import { SOURCE } from "./parameters.js";
import { splitShortcut } from "./shortcuts.js";

const WANTED = { name: "SearchFor", type: "any" } as const;
const START = { name: "StartPosition", type: "integer" } as const;

/** Whether a text has characters, but too few for work on it to need a time limit. */
function isShort(text: string): boolean {
  return text !== "" && text.length <= LARGE_VALUE;
}

function scan({ session }: Frame, source: string, wanted: Value): number {
  if (isLiteral(wanted)) {
    const start = source.indexOf(wanted);
    return start < 0 ? 0 : positionAt(source, start);
  }
  const match = source === "" ? undefined : searcherFor(wanted, session.locale).next(source, 0);
  return match ? positionAt(source, match.start) : 0;
}

/** Like `scan`, but leaves out the markers of attributes. Only the text before a match is searched for those. */
function scanVisible(frame: Frame, source: string, wanted: Value): number {
  const start = isLiteral(wanted) ? source.indexOf(wanted) : -1;
  if (start >= 0 && !hasMarker(source.slice(0, start))) return positionAt(source, start);
  return scan(frame, stripAttributes(source), wanted);
}

/** Replaces matches in a text. A negative count replaces all of them. */
function replace(
  source: string,
  from: number,
  searcher: Searcher,
  by: string,
  count: number,
): string {
  let done = "";
  let recent = "";
  let offset = 0;
  for (let left = count; left !== 0; left--) {
    const match = nextMatch(source, searcher, Math.max(from, offset));
    if (!match) break;
    recent += source.slice(offset, match.start) + by;
    offset = match.end;
    if (recent.length < LARGE_VALUE) continue;
    done += flattened(recent);
    recent = "";
    requireHeapRoom(done.length);
  }
  return done + recent + source.slice(offset);
}

/** Like `replace`, for a short text and a literal that is searched for. */
function replaceLiteral(
  source: string,
  from: number,
  wanted: string,
  by: string,
  count: number,
): string {
  let done = "";
  let offset = 0;
  for (let left = count; left !== 0; left--) {
    const start = source.indexOf(wanted, Math.max(from, offset));
    if (start < 0) break;
    done += source.slice(offset, start) + by;
    offset = start + wanted.length;
  }
  return done + source.slice(offset);
}

function replaceAny(
  frame: Frame,
  source: string,
  from: number,
  wanted: Value,
  by: string,
  count: number,
): string {
  const searcher = searcherFor(wanted, frame.session.locale);
  if (source !== "" && !searcher.isEmpty)
    return searcher.repeatedly(source, () => replace(source, from, searcher, by, count));
  const empty = source === "" ? "source" : "text to search for";
  frame.fail(new ProcError("UPROCERR_ARGUMENT", `The ${empty} of $replace is empty`));
  return source;
}

/** Finds where `$split` cuts. */
function findCut(
  { session }: Frame,
  source: string,
  from: number,
  wanted: Value,
): Match | undefined {
  const searcher = searcherFor(wanted, session.locale);
  if (!(wanted instanceof Pattern)) return nextMatch(source, searcher, from);
  return searcher.repeatedly(source, () => nextMatch(source, searcher, from));
}

function trim({ session }: Frame, source: string, wanted: Value, side: typeof trimStart): string {
  const searcher = searcherFor(wanted, session.locale);
  return searcher.repeatedly(source, () => side(source, searcher));
}

export const searching: readonly Builtin[] = [
  builtinFunction({
    name: "$scan",
    summary: "The position of the first match in a string, or 0.",
    parameters: [SOURCE, WANTED],
    run: (frame, [source, wanted]) => scan(frame, source, wanted),
  }),
  statement({
    name: "scan",
    summary: "Puts the position of the first match in a string, or 0, in $result.",
    parameters: [{ name: "Source", type: "any" }, WANTED],
    run(frame, [source, wanted]) {
      const text = displayValue(source, frame.session.locale);
      frame.session.result = scanVisible(frame, text, wanted);
    },
  }),
  builtinFunction({
    name: "$rscan",
    summary: "The position of the last match in a string, or 0.",
    parameters: [SOURCE, WANTED],
    run({ session }, [source, wanted]) {
      const searcher = searcherFor(wanted, session.locale);
      const start = searcher.repeatedly(source, () => lastMatchStart(source, searcher));
      return start === undefined ? 0 : positionAt(source, start);
    },
  }),
  builtinFunction({
    name: "$replace",
    summary: "A string with its first match replaced, or as many as the count says; -1 is all.",
    parameters: [
      SOURCE,
      START,
      WANTED,
      { name: "ReplaceWith", type: "string" },
      { name: "Count", type: "integer", optional: true },
    ],
    run(frame, [source, start, wanted, by, count = 1]) {
      const from = offsetOf(source, start);
      const result =
        isShort(source) && isLiteral(wanted)
          ? replaceLiteral(source, from, wanted, by, count)
          : replaceAny(frame, source, from, wanted, by, count);
      return result.length > LARGE_VALUE ? frame.session.budget.admit(result) : result;
    },
  }),
  builtinFunction({
    name: "$split",
    summary:
      "Cuts a string in two at a match, and gives its position; without one, both are empty and $status is 0.",
    parameters: [
      SOURCE,
      START,
      WANTED,
      { name: "LeftPart", type: "target", optional: true },
      { name: "RightPart", type: "target", optional: true },
    ],
    shortcut: splitShortcut,
    run(frame, [source, start, wanted, left, right]) {
      const match = findCut(frame, source, offsetOf(source, start), wanted);
      if (!match) frame.session.status = 0;
      left?.set(match ? source.slice(0, match.start) : "");
      right?.set(match ? restOf(source, match.end) : "");
      return match ? positionAt(source, match.start) : 0;
    },
  }),
  builtinFunction({
    name: "$ltrim",
    summary: "A string without the repeats of a text or pattern at its start.",
    parameters: [SOURCE, WANTED],
    run: (frame, [source, wanted]) => trim(frame, source, wanted, trimStart),
  }),
  builtinFunction({
    name: "$rtrim",
    summary: "A string without the repeats of a text or pattern at its end.",
    parameters: [SOURCE, WANTED],
    run: (frame, [source, wanted]) =>
      isShort(source) && isLiteral(wanted)
        ? trimLiteralEnd(source, wanted)
        : trim(frame, source, wanted, trimEnd),
  }),
  builtinFunction({
    name: "$syntax",
    summary: "Turns a string into a syntax string. In the modes CS, CI and NLS it has no codes.",
    differs: "It is matched against the whole text, and not only its first 256 characters.",
    parameters: [SOURCE, { name: "Mode", type: "string", optional: true }],
    run(_, [source, name]) {
      const mode = findSyntaxMode(name || "classic");
      if (!mode) throw new ProcError("UPROCERR_SYNTAXSTRING", `"${name}" is not a syntax mode`);
      return Pattern.fromSyntax(quoteSyntax(source, mode));
    },
  }),
  builtinFunction({
    name: "$regex",
    summary: 'Turns a string into a regular expression; the flag "i" ignores letter case.',
    parameters: [SOURCE, { name: "Flags", type: "string", optional: true }],
    run: (_, [source, flags = ""]) => Pattern.fromRegex(source, flags.toLowerCase()),
  }),
];
