// ValReps: lists of values with their representations, and ranges of numbers.
import { GOLD } from "../../../values/gold.js";
import { idPart, List, pairItem, valuePart } from "../../../values/list.js";
import type { FieldLook, ValRep } from "./appearance.js";
import type { WidgetKind } from "./widget-types.js";

export interface Range {
  readonly minimum: number;
  readonly maximum: number;
}

const RANGE = /^\s*([-+]?\d*\.?\d+)\s*:\s*([-+]?\d*\.?\d+)\s*$/;
/** To the others a ValRep is a suggestion, a scale or a structure, and no limit on the value. */
const LIMITED_KINDS: readonly WidgetKind[] = [
  "unifield",
  "dropdown",
  "listbox",
  "radiogroup",
  "spinbutton",
  "slider",
];

/** The list that each ValRep was made from, which is the only record of the items that had no `=`. */
const WRITTEN = new WeakMap<ValRep, List>();

export function parseValRep(list: List): ValRep {
  const valrep = new Map(list.items().map((item) => [idPart(item), valuePart(item)]));
  WRITTEN.set(valrep, list);
  return valrep;
}

/** Converts a ValRep to a list. With `wanted`, only the items whose values are in that list are included. */
export function valRepList(valrep: ValRep | undefined, wanted?: List): List {
  const written = valrep && WRITTEN.get(valrep);
  if (written && !wanted?.length) return written;
  const pairs = [...(valrep ?? [])].filter(
    ([value]) => !wanted?.length || wanted.find(value, true),
  );
  const items = pairs.map(([value, shown]) =>
    value === shown && RANGE.test(value) ? value : pairItem(value, shown),
  );
  return List.of(items);
}

export function parseRange(value: string): Range | undefined {
  const [, minimum, maximum] = RANGE.exec(value) ?? [];
  return minimum === undefined ? undefined : { minimum: Number(minimum), maximum: Number(maximum) };
}

export function rangesOf(valrep: ValRep | undefined): Range[] {
  return [...(valrep?.keys() ?? [])].flatMap((value) => parseRange(value) ?? []);
}

/** The text of a representation, without the image that may stand before it. */
export function withoutImage(representation: string): string {
  const text = representation.slice(representation.indexOf(GOLD.not) + 1);
  return text === "%" && text !== representation ? "" : text;
}

/** If the field's ValRep does not allow this value, completes a sentence that starts with its label. */
export function valRepComplaint(look: FieldLook, text: string): string | undefined {
  const { valrep, instance } = look;
  if (!valrep?.size || valrep.has(text) || !LIMITED_KINDS.includes(look.type.kind))
    return undefined;
  if (instance.session.program.configuration.isOn("$NO_VALREP_CHECK")) return undefined;
  const isWithin = ({ minimum, maximum }: Range): boolean =>
    Number(text) >= minimum && Number(text) <= maximum;
  if (rangesOf(valrep).some(isWithin)) return undefined;
  const allowed = Array.from(valrep, ([value, shown]) => {
    const range = parseRange(value);
    return range ? `from ${range.minimum} to ${range.maximum}` : withoutImage(shown) || value;
  });
  const isOneRange = valrep.size === 1 && rangesOf(valrep).length === 1;
  return `must be ${isOneRange ? "" : "one of "}${allowed.join(", ")}`;
}
