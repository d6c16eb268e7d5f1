import type { Builtin } from "../../language/signature.js";
import { menus } from "./menus.js";
import { properties } from "./properties.js";
import { syntax } from "./syntax.js";
import { valReps } from "./valreps.js";
import { video } from "./video.js";
import { windows } from "./windows.js";

export const widgetBuiltins: readonly Builtin[] = [
  ...properties,
  ...valReps,
  ...syntax,
  ...video,
  ...windows,
  ...menus,
];
