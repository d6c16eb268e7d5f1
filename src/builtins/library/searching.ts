// Searching in strings, for plain text, a syntax string or a regex.
import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { stripAttributes } from "../../values/attributes.js";
import { LARGE_VALUE } from "../../values/budget-error.js";
import { offsetOf, positionAt, restOf } from "../../values/characters.js";
import { displayValue } from "../../values/display.js";
import { Pattern } from "../../values/pattern.js";
import { ProcError } from "../../values/proc-error.js";
import {
  lastMatchStart,
  nextMatch,
  searcherFor,
  trimEnd,
  trimStart,
  type Searcher,
} from "../../values/search.js";
import { findSyntaxMode, quoteSyntax } from "../../values/syntax-string.js";
import type { Value } from "../../values/value.js";
import { SOURCE } from "./parameters.js";

const WANTED = { name: "SearchFor", type: "any" } as const;
const START = { name: "StartPosition", type: "integer" } as const;

function scan({ session }: Frame, source: string, wanted: Value): number {
  const match = source === "" ? undefined : searcherFor(wanted, session.locale).next(source, 0);
  return match ? positionAt(source, match.start) : 0;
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
  let offset = 0;
  for (let left = count; left !== 0; left--) {
    const match = nextMatch(source, searcher, Math.max(from, offset));
    if (!match) break;
    done += source.slice(offset, match.start) + by;
    offset = match.end;
  }
  return done + source.slice(offset);
}

const replaceInTime: typeof replace = (source, from, searcher, by, count) =>
  searcher.repeatedly(source, () => replace(source, from, searcher, by, count));

const nextMatchInTime: typeof nextMatch = (source, searcher, from) =>
  searcher.repeatedly(source, () => nextMatch(source, searcher, from));

function trimFunction(name: string, side: string, trim: typeof trimStart): Builtin {
  return builtinFunction({
    name,
    summary: `A string without the repeats of a text or pattern at its ${side}.`,
    parameters: [SOURCE, WANTED],
    run({ session }, [source, wanted]) {
      const searcher = searcherFor(wanted, session.locale);
      return searcher.repeatedly(source, () => trim(source, searcher));
    },
  });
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
      const text = stripAttributes(displayValue(source, frame.session.locale));
      frame.session.result = scan(frame, text, wanted);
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
      const searcher = searcherFor(wanted, frame.session.locale);
      if (source !== "" && !searcher.isEmpty) {
        const from = offsetOf(source, start);
        const isShort = source.length <= LARGE_VALUE && !(wanted instanceof Pattern);
        const result = (isShort ? replace : replaceInTime)(source, from, searcher, by, count);
        return result.length > LARGE_VALUE ? frame.session.budget.admit(result) : result;
      }
      const empty = source === "" ? "source" : "text to search for";
      frame.fail(new ProcError("UPROCERR_ARGUMENT", `The ${empty} of $replace is empty`));
      return source;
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
    run({ session }, [source, start, wanted, left, right]) {
      const searcher = searcherFor(wanted, session.locale);
      const find = wanted instanceof Pattern ? nextMatchInTime : nextMatch;
      const match = find(source, searcher, offsetOf(source, start));
      if (!match) session.status = 0;
      left?.set(match ? source.slice(0, match.start) : "");
      right?.set(match ? restOf(source, match.end) : "");
      return match ? positionAt(source, match.start) : 0;
    },
  }),
  trimFunction("$ltrim", "start", trimStart),
  trimFunction("$rtrim", "end", trimEnd),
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
