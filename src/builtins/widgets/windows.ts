// The properties of a window, of the application, and of a field's place in the picture.
import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { FormState } from "../../runtime/forms/editor-state.js";
import {
  appearanceOf,
  FieldLook,
  type AppearanceTarget,
} from "../../runtime/forms/widgets/appearance.js";
import { PaneState } from "../../runtime/forms/widgets/pane-state.js";
import { PropertyList } from "../../runtime/forms/widgets/property-list.js";
import type { Instance } from "../../runtime/instances/instance.js";
import type { Area } from "../../sources/picture.js";
import type { Field } from "../../sources/structure.js";
import { toInteger } from "../../values/convert.js";
import { idPart, List, pairItem, valuePart } from "../../values/list.js";
import { ProcError } from "../../values/proc-error.js";
import { requireTrueInstance } from "../components/lookup.js";
import { NAMES, storeIn } from "./properties.js";

const WINDOW_PROPERTY =
  /^((back|fore)color|backimage|[hv](align|scale)|preserveaspect|state|[xy](pos|size)(perc)?|messageline|title|caption|splitbar|winhandle)$/;
/** The geometry properties, each with the part of an area that it sets and the number that it counts from. */
const GEOMETRY: Readonly<Record<string, readonly [keyof Area, number]>> = {
  xpos: ["column", 1],
  ypos: ["row", 1],
  xsize: ["width", 0],
  ysize: ["height", 0],
};
const POSITIONS = [-32_768, 32_767] as const;
const SIZES = [0, 65_535] as const;
/** No screen is this large, and painting a larger area would only take time. */
const MAX_PAINTED_CELLS = 1_000;

function requireForm(frame: Frame, name: string | undefined): Instance {
  const instance = name ? frame.session.instances.find(name) : frame.instance;
  if (!instance) throw new ProcError("UPROCERR_INSTANCE", `There is no instance ${name}`);
  if (instance.isForm) return instance;
  const code = instance.isShell ? "UPROCERR_UNKNOWN_CONTEXT" : "UPROCERR_SERVICE";
  throw new ProcError(code, `${instance.name} is not a form`);
}

function assignWindow(frame: Frame, holder: object, values: List, names: List | undefined): void {
  const given = PropertyList.of(values.items());
  const wanted = PropertyList.of(names?.items() ?? []).names;
  requireWindowProperties([...given.names, ...wanted]);
  const missing = wanted.find((name) => given.get(name) === undefined);
  if (missing) throw new ProcError("UPROCERR_UNRESOLVED_TOPIC", `No value is given for ${missing}`);
  const store = storeIn(frame, holder, "window");
  store.save(store.list.assign(List.of(values.items().flatMap(windowItem)), names));
}

/** An item without a value stands for the default, and a count of pixels is kept without its unit. */
function windowItem(item: string): string[] {
  const isGeometry = Object.hasOwn(GEOMETRY, idPart(item).trim().toLowerCase());
  if (isGeometry && valuePart(item) !== "")
    return [pairItem(idPart(item), String(toInteger(valuePart(item))))];
  return valuePart(item) === "" ? [] : [item];
}

function readWindow(frame: Frame, holder: object, names: List | undefined): List {
  requireWindowProperties(PropertyList.of(names?.items() ?? []).names);
  return storeIn(frame, holder, "window").list.toList(names?.length ? names : undefined);
}

function requireWindowProperties(names: readonly string[]): void {
  const unknown = names.find((name) => !WINDOW_PROPERTY.test(name));
  if (unknown) throw new ProcError("UPROCERR_TOPIC", `A window has no property ${unknown}`);
}

function ownProperties(name: string, summary: string, subject: AppearanceTarget): Builtin {
  return builtinFunction({
    name,
    summary,
    run(frame) {
      const { instance } = frame;
      const declared = appearanceOf(instance).declared(instance.component.definition);
      const initial = subject === "component" ? declared : undefined;
      return storeIn(frame, instance, subject, initial).list.toList();
    },
    assigned: "list",
    assign: (frame, values) =>
      storeIn(frame, frame.instance, subject).save(PropertyList.of(values.items())),
  });
}

/** `painted` has the numbers of the painted occurrences, from the outside in. */
function paintedPlace(
  { instance }: Frame,
  field: Field,
  painted: List | undefined,
): { place: object; area: Area; shown: Area } {
  const areas = instance.component.picture.fields.get(field) ?? [];
  const numbers = painted?.length ? painted.items().map(Number) : [1];
  const index = FieldLook.current(instance, field).indexOfPainted(numbers);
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

export const windows: readonly Builtin[] = [
  builtinFunction({
    name: "$windowproperties",
    summary:
      "The window properties of a form instance. On a terminal only the colours, the title and SplitBar have an effect.",
    differs: "It gives only the properties that were set, since a terminal has no pixels to count.",
    parameters: [{ name: "Instance", type: "string", optional: true }, NAMES],
    run: (frame, [name, names]) =>
      readWindow(
        frame,
        requireForm(frame, name || requireTrueInstance(frame, undefined).name),
        names,
      ),
    assigned: "list",
    assign(frame, values, [name, names]) {
      const form = requireForm(frame, name);
      assignWindow(frame, form, values, names);
      form.part(PaneState).moveBars(PropertyList.of(values.items()).get("splitbar") ?? "");
      const title = storeIn(frame, form, "window").list.get("title");
      if (title !== undefined) form.part(FormState).title = title;
    },
  }),
  builtinFunction({
    name: "$applproperties",
    summary: "The window properties of the application.",
    differs:
      "On a terminal only the colours show. MessageLine hides nothing, since errors have no other place.",
    parameters: [NAMES],
    run: (frame, [names]) => readWindow(frame, frame.session, names),
    assigned: "list",
    assign: (frame, values, [names]) => assignWindow(frame, frame.session, values, names),
  }),
  ownProperties(
    "$instanceproperties",
    "The instance's own widget properties. They are for server pages; a form only keeps them.",
    "instance",
  ),
  ownProperties(
    "$componentproperties",
    "The component's own widget properties. They are for server pages; a form only keeps them.",
    "component",
  ),
  builtinFunction({
    name: "$paintedfieldproperties",
    summary: "The position and size of a painted field, in characters, and its ZOrder.",
    differs: "A list of painted occurrences starts with the outermost.",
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
      return PropertyList.of(items).toList(names);
    },
    assigned: "list",
    assign(frame, values, [field, painted, names]) {
      const { place, area } = paintedPlace(frame, field, painted);
      const given = PropertyList.of(values.items());
      const order = given.get("zorder")?.toLowerCase();
      const appearance = appearanceOf(frame.instance);
      const wantedArea = given.toList(names).items().reduce(moved, area);
      appearance.write(place, field, { wantedArea, area: paintable(wantedArea) });
      if (order) appearance.write(place, field, { layer: appearance.newLayer(order === "top") });
    },
  }),
];
