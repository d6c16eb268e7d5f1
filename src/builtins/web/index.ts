import type { Builtin } from "../../language/signature.js";
import { webFunctions } from "./functions.js";
import { webStatements } from "./statements.js";

export const webBuiltins: readonly Builtin[] = [...webStatements, ...webFunctions];
