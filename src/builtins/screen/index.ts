import type { Builtin } from "../../language/signature.js";
import { editing } from "./editing.js";
import { messages } from "./messages.js";

export const screenBuiltins: readonly Builtin[] = [...editing, ...messages];
