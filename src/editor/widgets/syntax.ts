import { syntaxOf } from "../../runtime/data/field-state.js";
import type { Placement } from "../arrangement.js";

export function hasSyntax({ field, occurrence }: Placement, code: string): boolean {
  return (occurrence ? syntaxOf(occurrence, field) : field.syntax).flags.has(code);
}
