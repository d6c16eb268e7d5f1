// Compiles an expression that is known only at run time. It runs in its caller's frame, and finds
// fields and variables there by name.
import { Structure } from "../sources/structure.js";
import { FaultList, startOfFile, type Position } from "../text/fault.js";
import type { ErrorName } from "../values/error-codes.js";
import { ProcError } from "../values/proc-error.js";
import { withinTimeLimit } from "../values/time-limit.js";
import type { Value } from "../values/value.js";
import type { Context } from "./context.js";
import { printFunction } from "./generate/function.js";
import {
  calledNamesIn,
  faultIn,
  type ExpectedForm,
  type ExpressionFault,
} from "./expression-faults.js";
import { GENERATORS } from "./generate/modules.js";
import { ConstantPool, type BuiltinUse, type Unit } from "./generate/unit.js";
import { Writer } from "./generate/writer.js";
import { draftOf } from "./module-table.js";
import { parseExpression } from "./parser.js";
import { screenFunctionIn } from "./placement.js";
import type { Expression, ModuleSyntax } from "./syntax.js";

/** Compiling one character takes about as long as other text operations take for this many characters. */
const COST_OF_A_CHARACTER = 100;

export interface Evaluator {
  /** The fields and variables that the expression names. */
  readonly names: readonly string[];
  /** The entries and global procs that the expression calls. */
  readonly calls: readonly string[];
  /** What is wrong with the text as an expression, and as a condition. */
  readonly faults: Readonly<Record<ExpectedForm, ExpressionFault | undefined>>;
  /** A function in the expression that is only available in forms, if there is one. */
  readonly screenFunction?: string;
  /** The built-ins and global objects that the expression uses. */
  readonly uses: readonly BuiltinUse[];
  /** Whether `run` may give a promise. */
  readonly waits: boolean;
  run(context: Context): Value | Promise<Value>;
}

/** Throws a ProcError whose status is minus the position of the fault in the text. */
export function compileExpression(
  source: string | Expression,
  language: Pick<Unit, "builtins" | "dialect">,
): Evaluator {
  const size = typeof source === "string" ? source.length * COST_OF_A_CHARACTER : 0;
  return withinTimeLimit(size, () => compile(source, language));
}

function compile(
  source: string | Expression,
  language: Pick<Unit, "builtins" | "dialect">,
): Evaluator {
  const faults = new FaultList();
  const at = startOfFile("");
  const expression =
    typeof source === "string"
      ? parseExpression(source.replace(/[\r\n]/g, " "), at, faults)
      : source;
  const evaluator = expression && generate(expression, openUnit(language, faults), at);
  const [fault] = faults.errors;
  const screenFunction = typeof source === "string" ? screenFunctionIn(source) : undefined;
  if (evaluator && !fault) return { ...evaluator, screenFunction };
  const column = fault?.position.column ?? 1;
  const code = typeof source === "string" ? syntaxErrorAt(source, column) : "UPROCERR_SYNTAX";
  throw new ProcError(code, `Syntax error: ${fault?.message}`, { status: -column });
}

function syntaxErrorAt(text: string, column: number): ErrorName {
  const followsOperand = /[\w$")\]]$/.test(text.slice(0, column - 1).trimEnd());
  return followsOperand && text[column - 1] === "(" ? "UPROCERR_PARENTHESES" : "UPROCERR_SYNTAX";
}

function generate(expression: Expression, unit: Unit, at: Position): Evaluator {
  const pool = new ConstantPool();
  const uses: BuiltinUse[] = [];
  const noteUse = (use: BuiltinUse): void => void uses.push(use);
  const writer = new Writer({ ...unit, noteUse }, draftOf(emptyFunction(at), {}), pool, GENERATORS);
  writer.emit(`result = ${writer.value(expression)}`);
  // The text runs in its module's frame, whose local variables must stay known by name.
  writer.exposesLocals = false;
  const parts = { parameters: [], ending: "return result", failing: "throw thrown" };
  const run = pool.evaluate(`return ${printFunction(writer, parts)};`) as Evaluator["run"];
  const faults = {
    expression: faultIn(expression, "expression"),
    condition: faultIn(expression, "condition"),
  };
  return {
    names: [...writer.unresolved],
    calls: calledNamesIn(expression),
    faults,
    uses,
    waits: writer.waits,
    run,
  };
}

function openUnit(
  { builtins, dialect }: Pick<Unit, "builtins" | "dialect">,
  faults: FaultList,
): Unit {
  const none = (): never[] => [];
  return {
    builtins,
    dialect,
    faults,
    structure: new Structure([]),
    open: true,
    variables: [],
    callable: none,
    globalProcNames: none,
    globalVariableNames: none,
  };
}

function emptyFunction(at: Position): ModuleSyntax {
  const nothing = { parameters: [], variables: [], exposures: [], body: [], texts: new Map() };
  return { kind: "module", type: "function", name: "", at, throws: false, ...nothing };
}
