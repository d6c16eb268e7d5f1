import type { Value } from "../../values/value.js";
import { occurrencesIn } from "../data/paths.js";
import type { Instance } from "../instance.js";

/** The values in an instance's variables and handle fields, which it lets go of when it is removed. */
export function heldBy({ variables, component, data }: Instance): Value[] {
  if (!component.structure.fields.some(({ type }) => type === "handle" || type === "any"))
    return variables;
  return [...variables, ...[...occurrencesIn(data.outermost)].flatMap(({ values }) => values)];
}
