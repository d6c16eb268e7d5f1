import type { Builtin } from "../../language/signature.js";
import { contents } from "./contents.js";
import { inquiries } from "./inquiries.js";
import { management } from "./management.js";

export const fileBuiltins: readonly Builtin[] = [...contents, ...inquiries, ...management];
