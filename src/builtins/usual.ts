// The built-ins that nearly every application uses. `on-demand.ts` loads them together.
import type { Builtin } from "../language/signature.js";
import { activation } from "./components/activation.js";
import { information } from "./components/information.js";
import { instances } from "./components/instances.js";
import { context } from "./data/context.js";
import { flags } from "./data/flags.js";
import { inputOutput } from "./data/input-output.js";
import { occurrences } from "./data/occurrences.js";
import { paths } from "./data/paths.js";
import { positions } from "./data/positions.js";
import { queries } from "./data/queries.js";
import { sort } from "./data/sort.js";
import { conversions } from "./language/conversions.js";
import { dates } from "./locale/dates.js";
import { screenBuiltins } from "./screen/index.js";
import { menus } from "./widgets/menus.js";
import { properties } from "./widgets/properties.js";

export const USUAL_BUILTINS: readonly Builtin[] = [
  ...activation,
  ...information,
  ...instances,
  ...context,
  ...flags,
  ...inputOutput,
  ...occurrences,
  ...paths,
  ...positions,
  ...queries,
  sort,
  ...conversions,
  ...dates,
  ...screenBuiltins,
  ...menus,
  ...properties,
];
