import type { Builtin } from "../../language/signature.js";
import { dates } from "./dates.js";
import { nls } from "./nls.js";
import { texts } from "./texts.js";

export const localeBuiltins: readonly Builtin[] = [...dates, ...nls, ...texts];
