// A field's layout codes: its display format, alignment and video attributes.
import { didYouMean } from "../text/near-name.js";
import { parseCodes } from "./code-list.js";

export type Alignment = "left" | "center" | "right";

export interface FieldLayout {
  readonly format?: string;
  readonly alignment: Alignment;
  /** BRI, INV and UND, and NBR, NIN and NUN that turn them off. */
  readonly video: ReadonlySet<string>;
}

const ALIGNMENTS: Readonly<Record<string, Alignment>> = {
  LFT: "left",
  CTR: "center",
  RGT: "right",
};
const VIDEO_CODES = ["BRI", "INV", "UND", "NBR", "NIN", "NUN"];

export function parseFieldLayout(text: string, report: (problem: string) => void): FieldLayout {
  const video = new Set<string>();
  let format: string | undefined;
  let alignment: Alignment = "left";
  for (const { name, argument } of parseCodes(text)) {
    if (name === "DIS" && argument !== undefined) format = argument;
    else if (VIDEO_CODES.includes(name)) video.add(name);
    else if (ALIGNMENTS[name]) alignment = ALIGNMENTS[name];
    else {
      const known = ["DIS", ...Object.keys(ALIGNMENTS), ...VIDEO_CODES];
      report(`unknown layout code ${name}${didYouMean(name, known)}`);
    }
  }
  return { format, alignment, video };
}
