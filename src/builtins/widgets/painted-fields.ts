// The place and size of one painted field in a form's picture.
import { builtinFunction } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { appearanceOf, FieldLook } from "../../runtime/forms/widgets/appearance.js";
import { PaneState } from "../../runtime/forms/widgets/pane-state.js";
import { PropertyList } from "../../runtime/forms/widgets/property-list.js";
import type { Area } from "../../sources/picture.js";
import type { Field } from "../../sources/structure.js";
import { idPart, List, valuePart } from "../../values/list.js";
import { ProcError } from "../../values/proc-error.js";
import { NAMES } from "./properties.js";

/** The geometry properties, each with the part of an area that it sets and the number that it counts from. */
const GEOMETRY: Readonly<Record<string, readonly [keyof Area, number]>> = {
  xpos: ["column", 1],
  ypos: ["row", 1],
  xsize: ["width", 0],
  ysize: ["height", 0],
};
const GROUPS = new Map([
  ["position", ["xpos", "ypos"]],
  ["size", ["xsize", "ysize"]],
]);
const POSITIONS = [-32_768, 32_767] as const;
const SIZES = [0, 65_535] as const;
/** No screen is this large, and painting a larger area would only take time. */
const MAX_PAINTED_CELLS = 1_000;

/** `painted` has the numbers of the painted occurrences, from the inside out. */
function paintedPlace(
  { instance }: Frame,
  field: Field,
  painted: List | undefined,
): { place: object; area: Area; shown: Area } {
  const areas = instance.component.picture.fields.get(field) ?? [];
  const numbers = painted?.length ? painted.items().map(Number) : [1];
  const index = FieldLook.current(instance, field).indexOfPainted(numbers.toReversed());
  const area = areas[index];
  if (!area) throw new ProcError("UPROCERR_FIELD", `${field.name} is not painted there`);
  const place = appearanceOf(instance).place(instance, index);
  const given = appearanceOf(instance).read(place, field)?.wantedArea ?? area;
  return { place, area: given, shown: instance.part(PaneState).shownAreas.get(area) ?? given };
}

/** Applies a geometry item to an area. `XPos=5` sets a number, and `XPos+=5` and `XPos-=5` change it. */
function moved(area: Area, item: string): Area {
  const [, name = "", sign = ""] = /^\s*(\w+)\s*([+-]?)/.exec(idPart(item).toLowerCase()) ?? [];
  if (name === "zorder") return area;
  const [part, origin] = Object.hasOwn(GEOMETRY, name) ? (GEOMETRY[name] ?? []) : [];
  if (!part) throw new ProcError("UPROCERR_TOPIC", `A painted field has no property ${name}`);
  const number = Math.trunc(Number(valuePart(item))) || 0;
  const value = sign ? area[part] + (sign === "-" ? -number : number) : number - (origin ?? 0);
  const first = origin ?? 0;
  const [least, most] = origin ? POSITIONS : SIZES;
  return { ...area, [part]: Math.min(Math.max(value + first, least), most) - first };
}

/** Position and Size each stand for two properties. */
function withoutGroups(names: List): List {
  return List.of(names.items().flatMap((name) => GROUPS.get(name.trim().toLowerCase()) ?? name));
}

/** Whether an item such as `XSize+=2` is for one of the named properties. No names means all. */
function isNamedIn(names: List | undefined, item: string): boolean {
  const name = /\w+/.exec(item)?.[0].toLowerCase() ?? "";
  return !names || PropertyList.of(withoutGroups(names).items()).names.includes(name);
}

function paintable({ row, column, width, height }: Area): Area {
  const limited = (cells: number): number =>
    Math.sign(cells) * Math.min(Math.abs(cells), MAX_PAINTED_CELLS);
  return {
    row: limited(row),
    column: limited(column),
    width: limited(width),
    height: limited(height),
  };
}

export const paintedFieldProperties = builtinFunction({
  name: "$paintedfieldproperties",
  summary:
    "The position and size of a painted field, in characters, and its ZOrder. A list of painted occurrences starts with the innermost.",
  differs: "It also moves a Unifield, and a field of a form with split bars.",
  parameters: [
    { name: "Field", type: "field" },
    { name: "PaintedOccurrence", type: "list", optional: true },
    NAMES,
  ],
  run(frame, [field, painted, names]) {
    const { shown: area } = paintedPlace(frame, field, painted);
    const items = Object.entries(GEOMETRY).map(
      ([name, [part, origin]]) => `${name.toUpperCase()}=${area[part] + origin}`,
    );
    return PropertyList.of(items).toList(names && withoutGroups(names));
  },
  assigned: "list",
  assign(frame, values, [field, painted, names]) {
    const { place, area } = paintedPlace(frame, field, painted);
    const given = values.items().filter((item) => item !== "" && isNamedIn(names, item));
    const order = PropertyList.of(given).get("zorder")?.toLowerCase();
    const appearance = appearanceOf(frame.instance);
    const wantedArea = given.reduce(moved, area);
    appearance.write(place, field, { wantedArea, area: paintable(wantedArea) });
    if (order) appearance.write(place, field, { layer: appearance.newLayer(order === "top") });
  },
});
