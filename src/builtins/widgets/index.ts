import type { Builtin } from "../../language/signature.js";
import { properties } from "./properties.js";
import { valReps } from "./valreps.js";
import { video } from "./video.js";

export const widgetBuiltins: readonly Builtin[] = [...properties, ...valReps, ...video];
