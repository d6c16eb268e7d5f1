// Evaluates text as ProcScript at run time. A built-in that calls these functions must declare `seesLocals`.
import type { Scope } from "../../language/context.js";
import type { Evaluator } from "../../language/evaluator.js";
import { breachOf, refusesBreaches } from "../../language/self-contained.js";
import type { Expression } from "../../language/syntax.js";
import { toText } from "../../values/convert.js";
import { ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";
import type { Frame } from "./frame.js";
import { canCall } from "./global-calls.js";

/** `data` holds values for names, in capitals, that come before any field or variable. */
export async function evaluate(
  frame: Frame,
  source: string | Expression,
  data: ReadonlyMap<string, Value> = new Map(),
): Promise<Value> {
  const evaluator = frame.session.program.expression(source);
  requireSelfContained(frame, evaluator);
  const { locals } = frame;
  frame.locals = withData(data, locals);
  try {
    for (const name of evaluator.names) requireName(frame, name);
    for (const name of evaluator.calls) requireNoOperand(frame, name);
    const value = await evaluator.run(frame);
    // This comes last, so that it replaces an error that the misplaced function itself has left.
    if (evaluator.screenFunction) noteScreenFunction(frame, evaluator.screenFunction);
    return value;
  } finally {
    frame.locals = locals;
  }
}

/** Fills in the `%%` substitutions of a message or a blockdata, as in a string constant. */
export async function substitute(frame: Frame, text: string): Promise<string> {
  if (!text.includes("%%")) return text;
  let result = "";
  for (const line of text.split(/([\r\n])/)) {
    result += line.includes("%%") ? await substituteLine(frame, line) : line;
  }
  return result;
}

export function requireName(frame: Frame, name: string): void {
  if (frame.variable(name) ?? frame.findField(name)) return;
  throw new ProcError("UPROCERR_UNRESOLVED_OPERAND", `There is no field or variable ${name}`);
}

function requireNoOperand(frame: Frame, name: string): void {
  if (!(frame.variable(name) ?? frame.findField(name)) || canCall(frame, name)) return;
  throw new ProcError("UPROCERR_PARENTHESES", `Parentheses follow the field or variable ${name}`);
}

function requireSelfContained({ instance }: Frame, { uses }: Evaluator): void {
  const { definition } = instance.component;
  if (uses.length === 0 || !refusesBreaches(definition)) return;
  const [breach] = uses.flatMap((use) => breachOf(definition, use) ?? []);
  if (breach) throw new ProcError("UPROCERR_SELFCONTAINED", breach);
}

/** Outside a form the function still gives its value, and `$procerror` says that it is misplaced. */
function noteScreenFunction(frame: Frame, name: string): void {
  const { kind } = frame.instance.component.definition;
  if (kind !== "service" && kind !== "report") return;
  const code = kind === "service" ? "UPROCERR_SERVICE" : "UPROCERR_REPORT";
  frame.note(new ProcError(code, `${name} is not allowed in a ${kind}`));
}

async function substituteLine(frame: Frame, line: string): Promise<string> {
  // Quotes are text, except in the brackets of a substitution.
  const quoted = line.replace(/%%[$\w]*\((?:[^()]|\([^()]*\))*\)|%%["%]|"/g, (found) =>
    found === '"' ? '%%%%%"' : found,
  );
  return toText(await frame.session.program.expression(`"${quoted}%%%"`).run(frame));
}

function withData(data: ReadonlyMap<string, Value>, outer: Scope | undefined): Scope {
  return (name) => {
    const value = data.get(name);
    return value === undefined ? outer?.(name) : { value, set: () => undefined };
  };
}
