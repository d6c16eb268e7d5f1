// A field's layout codes: its display format, alignment and video attributes.
import { didYouMean } from "../text/near-name.js";
import { parseCodes } from "./code-list.js";

export type Alignment = "left" | "center" | "right";

export interface FieldLayout {
  readonly format?: string;
  readonly alignment: Alignment;
  /** What is shown and typed between subfields, in place of GOLD ;. */
  readonly separator?: string;
  /** BRI, INV, UND, BLI and BOR, and NBR, NIN, NUN and NBL that turn them off. */
  readonly video: ReadonlySet<string>;
}

const ALIGNMENTS: Readonly<Record<string, Alignment>> = {
  LFT: "left",
  CTR: "center",
  RGT: "right",
  // The display format fixes the number of decimals, so the points line up.
  DEC: "right",
};
const VIDEO_CODES = ["BRI", "INV", "UND", "NBR", "NIN", "NUN", "BLI", "NBL", "BOR"];
/** The picture gives the width, the terminal the direction, and NAV is not for character mode. */
const DECIDED_ELSEWHERE = ["WID", "LTR", "RTL", "NAV"];

export function parseFieldLayout(text: string, report: (problem: string) => void): FieldLayout {
  const video = new Set<string>();
  let format: string | undefined;
  let separator: string | undefined;
  let alignment: Alignment = "left";
  for (const { name, argument } of parseCodes(text)) {
    if (name === "DIS" && argument !== undefined) format = argument;
    else if (name === "SEP" && argument) separator = argument;
    else if (VIDEO_CODES.includes(name)) video.add(name);
    else if (ALIGNMENTS[name]) alignment = ALIGNMENTS[name];
    else if (!DECIDED_ELSEWHERE.includes(name)) {
      const known = [
        "DIS",
        "SEP",
        ...DECIDED_ELSEWHERE,
        ...Object.keys(ALIGNMENTS),
        ...VIDEO_CODES,
      ];
      report(`unknown layout code ${name}${didYouMean(name, known)}`);
    }
  }
  return { format, separator, alignment, video };
}
