import type { Builtin } from "../../language/signature.js";
import { lists } from "./lists.js";
import { numbers } from "./numbers.js";
import { searching } from "./searching.js";
import { strings } from "./strings.js";

export const libraryBuiltins: readonly Builtin[] = [...lists, ...numbers, ...searching, ...strings];
