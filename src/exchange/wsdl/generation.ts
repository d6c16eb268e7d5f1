// The options of /gen, which say what is generated for complex parameters.
import { UserError } from "../../text/fault.js";

const OPTIONS = ["xml", "cte", "rfe", "rge", "che", "ane", "rel", "pkf", "atf"] as const;

export type GenerationOption = (typeof OPTIONS)[number];

export function readGeneration(written: string): Set<GenerationOption> {
  const words: string[] = written.toLowerCase().match(/[^\s,"']+/g) ?? [];
  const unknown = words.find((word) => word !== "all" && !OPTIONS.some((known) => known === word));
  if (unknown !== undefined)
    throw new UserError(`/gen has no option ${unknown}; it has ${OPTIONS.join(", ")} and all`);
  return new Set(OPTIONS.filter((option) => words.includes(option) || words.includes("all")));
}
