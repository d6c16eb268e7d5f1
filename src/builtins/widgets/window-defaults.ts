// The values of the window properties that a program has not set.
import { appearanceOf } from "../../runtime/forms/widgets/appearance.js";
import { CELL_PIXELS } from "../../runtime/forms/widgets/pixels.js";
import { PropertyList } from "../../runtime/forms/widgets/property-list.js";
import type { Instance } from "../../runtime/instances/instance.js";
import { toInteger } from "../../values/convert.js";

const LOOKS =
  `BACKCOLOR= FORECOLOR= BACKIMAGE= HALIGN=CENTER VALIGN=CENTER HSCALE=100 VSCALE=100 PRESERVEASPECT=F
  STATE=NORMAL`.split(/\s+/);

/** A terminal has no pixels, so the parent window is taken for a screen of the classic size. */
const PARENT = { X: 80 * CELL_PIXELS.width, Y: 24 * CELL_PIXELS.height };

/** Completes what a program has set with the form's declared properties, and then with the defaults. */
export function withWindowDefaults(form: Instance, assigned: PropertyList): PropertyList {
  const { definition, picture } = form.component;
  const declared = appearanceOf(form).declared(definition);
  const looks = PropertyList.of(LOOKS).names;
  const isOfLooks = (item: string): boolean =>
    looks.includes(PropertyList.of([item]).names[0] ?? "");
  const state = assigned.get("state")?.toUpperCase();
  return PropertyList.of([
    ...LOOKS,
    ...declared.toList().items().filter(isOfLooks),
    ...assigned.toList().items(),
    // Centring is something done to a window, which is in its normal state afterwards.
    ...(state === "CENTERED" ? ["STATE=NORMAL"] : []),
    ...geometryOf("X", picture.width * CELL_PIXELS.width, assigned),
    ...geometryOf("Y", picture.height * CELL_PIXELS.height, assigned),
  ]);
}

/** The state counts before a percentage, and a percentage before a number of pixels. */
function geometryOf(axis: "X" | "Y", paintedSize: number, assigned: PropertyList): string[] {
  const parent = PARENT[axis];
  const pixelsOf = (name: string, byDefault: number): number => {
    const percentage = assigned.get(`${name}perc`);
    if (percentage !== undefined) return Math.round((toInteger(percentage) * parent) / 100);
    return toInteger(assigned.get(name) ?? byDefault);
  };
  const state = assigned.get("state")?.toUpperCase();
  const isMaximized = state === "MAXIMIZED";
  const size = isMaximized ? parent : pixelsOf(`${axis.toLowerCase()}size`, paintedSize);
  const position =
    isMaximized || state === "CENTERED"
      ? Math.floor((parent - size) / 2)
      : pixelsOf(`${axis.toLowerCase()}pos`, 0);
  return Object.entries({ POS: position, SIZE: size }).flatMap(([name, pixels]) => [
    `${axis}${name}=${pixels}`,
    `${axis}${name}PERC=${Math.round((pixels * 100) / parent)}`,
  ]);
}
