// The properties of a window and of the application.
import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { FormState } from "../../runtime/forms/editor-state.js";
import { appearanceOf, type AppearanceTarget } from "../../runtime/forms/widgets/appearance.js";
import { PaneState } from "../../runtime/forms/widgets/pane-state.js";
import { PropertyList } from "../../runtime/forms/widgets/property-list.js";
import type { Instance } from "../../runtime/instances/instance.js";
import { toInteger } from "../../values/convert.js";
import { idPart, List, pairItem, valuePart } from "../../values/list.js";
import { ProcError } from "../../values/proc-error.js";
import { requireTrueInstance } from "../components/lookup.js";
import { paintedFieldProperties } from "./painted-fields.js";
import { NAMES, storeIn } from "./properties.js";
import { withWindowDefaults } from "./window-defaults.js";

const WINDOW_PROPERTY =
  /^((back|fore)color|backimage|[hv](align|scale)|preserveaspect|state|[xy](pos|size)(perc)?|messageline|title|caption|splitbar|winhandle)$/;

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
  const isGeometry = /^[xy](pos|size)$/i.test(idPart(item).trim());
  if (isGeometry && valuePart(item) !== "")
    return [pairItem(idPart(item), String(toInteger(valuePart(item))))];
  return valuePart(item) === "" ? [] : [item];
}

function readWindow(properties: PropertyList, names: List | undefined): List {
  requireWindowProperties(PropertyList.of(names?.items() ?? []).names);
  return properties.toList(names?.length ? names : undefined);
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

export const windows: readonly Builtin[] = [
  builtinFunction({
    name: "$windowproperties",
    summary:
      "The window properties of a form instance. On a terminal only the colours, the title and SplitBar have an effect.",
    differs:
      "A position or size moves no window. It is counted in pixels of a parent window of 640 by 384.",
    parameters: [{ name: "Instance", type: "string", optional: true }, NAMES],
    run(frame, [name, names]) {
      const form = requireForm(frame, name || requireTrueInstance(frame, undefined).name);
      return readWindow(withWindowDefaults(form, storeIn(frame, form, "window").list), names);
    },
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
    run: (frame, [names]) => readWindow(storeIn(frame, frame.session, "window").list, names),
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
  paintedFieldProperties,
];
