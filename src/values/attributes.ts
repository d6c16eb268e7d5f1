// Bold, italic and underline inside a string. A marker sets the attributes of the text after it;
// the markers are Unicode noncharacters, which no real text holds.

export const ATTRIBUTES = { bold: 1, italic: 2, underline: 4 } as const;

const PLAIN = 0xfdd0;
const MARKER = /[\ufdd0-\ufdd7]/;
const MARKERS = new RegExp(MARKER, "g");

export interface AttributedRun {
  readonly text: string;
  /** The run's attributes, as a sum of the values in ATTRIBUTES. */
  readonly attributes: number;
}

export function stripAttributes(text: string): string {
  return hasMarker(text) ? text.replace(MARKERS, "") : text;
}

/** For short text, a loop is quicker than a regular expression. */
export function hasMarker(text: string): boolean {
  if (text.length > 16) return MARKER.test(text);
  for (let index = 0; index < text.length; index++)
    if ((text.charCodeAt(index) & ~7) === PLAIN) return true;
  return false;
}

export function attributedRuns(text: string): AttributedRun[] {
  const runs = text.matchAll(/([\ufdd0-\ufdd7]?)([^\ufdd0-\ufdd7]+)/g);
  return Array.from(runs, ([, marker, run = ""]) => ({
    text: run,
    attributes: marker ? marker.charCodeAt(0) - PLAIN : 0,
  }));
}

export function addAttribute(text: string, attribute: number): string {
  const runs = attributedRuns(text).map((run) => markerFor(run.attributes | attribute) + run.text);
  return runs.length === 0 ? "" : runs.join("") + markerFor(0);
}

function markerFor(attributes: number): string {
  return String.fromCharCode(PLAIN + attributes);
}
