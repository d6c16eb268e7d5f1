import type { Builtin } from "../../language/signature.js";
import { cursor } from "./cursor.js";
import { dialogs } from "./dialogs.js";
import { editing } from "./editing.js";
import { keyboard } from "./keyboard.js";
import { messages } from "./messages.js";
import { triggers } from "./triggers.js";

export const screenBuiltins: readonly Builtin[] = [
  ...editing,
  ...cursor,
  ...keyboard,
  ...messages,
  ...dialogs,
  ...triggers,
];
