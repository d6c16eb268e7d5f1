import type { Builtin } from "../../language/signature.js";
import { lists } from "./lists.js";
import { numbers } from "./numbers.js";
import { status } from "./status.js";
import { strings } from "./strings.js";

export const languageBuiltins: readonly Builtin[] = [...lists, ...numbers, ...status, ...strings];
