// Bold, italic and underline inside a string. A marker sets the attributes of the text after it;
// the markers are Unicode noncharacters, which no real text holds.

export const ATTRIBUTES = { bold: 1, italic: 2, underline: 4 } as const;

const PLAIN = 0xfdd0;
const MARKERS = /[\ufdd0-\ufdd7]/g;

export interface AttributedRun {
  readonly text: string;
  /** A sum of ATTRIBUTES. */
  readonly attributes: number;
}

export function stripAttributes(text: string): string {
  return text.replace(MARKERS, "");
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
