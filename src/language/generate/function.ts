// Puts a module's instructions into a JavaScript function that can leave in order to wait, and be
// entered again where it left. docs/code-generator.md has a sample.
import { suspend } from "../suspension.js";
import { Printer } from "./printer.js";
import { generateScope, initialValues } from "./variables.js";
import type { Writer } from "./writer.js";

export interface FunctionParts {
  /** The names of the arguments, which follow the frame and the suspension. */
  readonly parameters: readonly string[];
  /** The statement that ends the function once `result` is set. */
  readonly ending: string;
  /** The statement that ends the function after `thrown` was caught. */
  readonly failing: string;
}

/** These are used only within one piece of code that evaluates nothing else. */
const SCRATCH_VARIABLES = ["pending", "fresh", "a", "sum"];
/** Gives the module what it waited for, or throws what that failed with. */
const RESUMPTION = "pending = suspension.outcome();";

export function printFunction(writer: Writer, parts: FunctionParts): string {
  const { parameters, ending, failing } = parts;
  const { hiddenVariables, temporaries, instructions, catches } = writer;
  const scratch = [...hiddenVariables, ...temporaries, ...SCRATCH_VARIABLES];
  const variables = [
    "seek = 0",
    "kept",
    "result",
    ...initialValues(writer, parameters),
    ...scratch,
  ];
  const locals = Array.from(writer.locals.values(), ({ code }) => code);
  const saved = [
    ...new Set(["seek", "kept", "result", ...parameters, ...locals, ...hiddenVariables]),
  ];
  // A failure must be thrown at the place of the pause only if a `try` may enclose that place.
  const body = new Printer(instructions, catches ? RESUMPTION : "").print();
  const restoring = writer.waits ? generateRestoring(saved, catches ? "" : RESUMPTION) : "";
  return `(function self(${["frame", "suspension", ...parameters].join(", ")}) {
const session = frame.session, locale = session.locale;
let ${variables.join(", ")};
suspend: {
try {
${restoring}${generateScope(writer)}${body}} catch (thrown) { ${failing}; }
${ending};
}
${writer.waits ? generateSuspending(writer, saved) : ""}})`;
}

function generateRestoring(saved: readonly string[], resumption: string): string {
  const assignments = saved.map((name, index) => `${name} = a[${index}]; `).join("");
  return `if (suspension) { a = suspension.variables(); ${assignments}${resumption} }\n`;
}

/** Variables that are known by name may be changed during the wait, so they are read only at its end. */
function generateSuspending(writer: Writer, saved: readonly string[]): string {
  const variables = `${writer.exposesLocals ? "() => " : ""}[${saved.join(", ")}]`;
  return `return ${writer.apply(suspend, "self", "frame", "suspension", "pending", variables)};\n`;
}
