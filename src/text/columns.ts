// Text as a terminal sees it: user-perceived characters, each one or two columns wide.
import { loadPackage } from "../package/resources.js";

// Latin letters, common punctuation, arrows and box drawing: one code unit and one column each.
// Screens that hold nothing else never pay for loading the Unicode tables.
const SIMPLE = /^[\x00-\u02ff\u2010-\u2027\u20ac\u2190-\u2193\u2500-\u25fc]*$/;

/** The segmenter's time grows with the square of a text's length, so it is given pieces. */
const PIECE_LENGTH = 256;

/** The size of the cache of widths. Measuring takes microseconds, and a long text repeats its characters. */
const MAX_KEPT_WIDTHS = 50_000;

const widths = new Map<string, 1 | 2>();
let measure: ((text: string) => number) | undefined;
let segmenter: Intl.Segmenter | undefined;

/**
 * Whether the text has a character that may join others. Without one, each code unit is a character by itself.
 * The pattern is slow to build, and inside a function it is built only when it is first used.
 */
function mayJoin(text: string): boolean {
  return /[\p{M}\p{Cf}\p{Cs}\u{10000}-\u{10ffff}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\uff9e\uff9f]|\r\n/u.test(
    text,
  );
}

export function graphemes(text: string): string[] {
  if (SIMPLE.test(text)) return text.split("");
  segmenter ??= new Intl.Segmenter();
  const found: string[] = [];
  for (let start = 0; start < text.length;) {
    const piece = text.slice(start, start + PIECE_LENGTH);
    const own = mayJoin(piece)
      ? Array.from(segmenter.segment(piece), ({ segment }) => segment)
      : piece.split("");
    // The last two graphemes are read again, since the cut may have fallen inside a character that continues.
    if (start + PIECE_LENGTH < text.length) own.length = Math.max(own.length - 2, 1);
    for (const grapheme of own) {
      found.push(grapheme);
      start += grapheme.length;
    }
  }
  return found;
}

/** Finding the characters of a piece with accents, emoji and the like takes so many times as long. */
const JOINING_COST = 16;

/** Returns how many code units of a text `graphemes` can process in the time that `cost` plain characters take. */
export function lengthWithin(text: string, cost: number): number {
  let left = cost;
  for (let start = 0; start < text.length; start += PIECE_LENGTH) {
    const piece = text.slice(start, start + PIECE_LENGTH);
    left -= piece.length * (mayJoin(piece) ? JOINING_COST : 1);
    if (left < 0) return start;
  }
  return text.length;
}

/** A grapheme with no width of its own, such as a lone accent, still gets a column. */
export function graphemeWidth(grapheme: string): 1 | 2 {
  if ((grapheme.length === 1 && grapheme < "\u0300") || SIMPLE.test(grapheme)) return 1;
  const known = widths.get(grapheme);
  if (known) return known;
  measure ??= loadPackage<typeof import("string-width")>("string-width").default;
  const width = measure(grapheme) >= 2 ? 2 : 1;
  if (widths.size === MAX_KEPT_WIDTHS) widths.clear();
  widths.set(grapheme, width);
  return width;
}

export function textWidth(text: string): number {
  if (SIMPLE.test(text)) return text.length;
  return graphemes(text).reduce((width, grapheme) => width + graphemeWidth(grapheme), 0);
}

/** Breaks text into lines of at most `width` columns, at spaces where it can. */
export function wrapText(text: string, width: number): string[] {
  return text.split(/\r\n|\r|\n/).flatMap((paragraph) => wrapParagraph(paragraph, width));
}

function wrapParagraph(paragraph: string, width: number): string[] {
  if (paragraph.length <= width && SIMPLE.test(paragraph)) return [paragraph];
  const lines: string[] = [];
  let [line, used] = ["", 0];
  for (const grapheme of graphemes(paragraph)) {
    const needed = graphemeWidth(grapheme);
    if (line !== "" && used + needed > width) {
      const space = line.lastIndexOf(" ");
      lines.push(space > 0 ? line.slice(0, space) : line);
      line = space > 0 ? line.slice(space + 1) : "";
      used = textWidth(line);
    }
    line += grapheme;
    used += needed;
  }
  return [...lines, line];
}
