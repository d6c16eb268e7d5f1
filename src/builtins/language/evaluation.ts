import type { ExpectedForm } from "../../language/expression-faults.js";
import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import { evaluate, requireName } from "../../runtime/execution/evaluation.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { toBoolean } from "../../values/convert.js";
import { parseNumeric } from "../../values/decimal.js";
import { idPart, List, valuePart } from "../../values/list.js";
import { ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";
import { tolerate } from "../tolerate.js";

const DATA_LIST = { name: "DataList", type: "list", optional: true } as const;
const NO_REGISTERS = "The list cannot give values for `$1` to `$99`.";

/** What each sublist of proccompile's context puts around its names. */
const CONTEXT_MARKS: Readonly<Record<string, readonly [string, string]>> = {
  ITEMS: ["", ""],
  FIELDS: ["", ""],
  VARIABLES: ["", ""],
  COMPONENTVARIABLES: ["$", "$"],
  GLOBALVARIABLES: ["$$", ""],
};

export const evaluation: readonly Builtin[] = [
  builtinFunction({
    name: "$expression",
    summary:
      "The value of a text that is an expression. The list gives values for names in it. A condition gives its value, and also error -1306.",
    differs: NO_REGISTERS,
    parameters: [{ name: "Expression", type: "string" }, DATA_LIST],
    waits: true,
    seesLocals: true,
    run: (frame, [text, data]) => evaluateAs("expression", frame, text, data),
  }),
  builtinFunction({
    name: "$condition",
    summary:
      "Whether a text that is a condition holds. The list gives values for names in it. A calculation gives its truth, and also error -1305.",
    differs: NO_REGISTERS,
    parameters: [{ name: "Condition", type: "string" }, DATA_LIST],
    waits: true,
    seesLocals: true,
    run: async (frame, [text, data]) => toBoolean(await evaluateAs("condition", frame, text, data)),
  }),
  statement({
    name: "proccompile",
    summary: "Checks an expression or a condition, and leaves it in `$result` to be evaluated.",
    differs:
      "A name in the context that the text does not use need not exist. A text with one of the errors -1305 to -1310 can be evaluated, so it is accepted, and only `$procerror` is set.",
    qualifiers: ["expression", "condition"],
    parameters: [
      { name: "ProcScript", type: "string" },
      { name: "ContextList", type: "list", optional: true },
    ],
    seesLocals: true,
    run(frame, [text, context], qualifiers) {
      frame.session.result = "";
      const flaw = flawInForm(frame, text, qualifiers);
      checkNames(frame, text, context && namesOf(context));
      frame.session.result = text;
      return tolerate(frame, flaw, 0);
    },
  }),
];

/** A text of the wrong form still has a plain meaning, so it gives its value and only sets `$procerror`. */
async function evaluateAs(
  form: ExpectedForm,
  frame: Frame,
  text: string,
  data: List | undefined,
): Promise<Value> {
  const fault = frame.session.program.expression(text).faults[form];
  const value = await evaluate(frame, text, valuesOf(data));
  if (fault) frame.note(new ProcError(fault.code, fault.description));
  return value;
}

function valuesOf(data: List | undefined): Map<string, Value> {
  const pairs = (data?.items() ?? []).map((item) => [idPart(item), valuePart(item)] as const);
  return new Map(pairs.map(([id, value]) => [id.toUpperCase(), parseNumeric(value) ?? value]));
}

function namesOf(context: List): Set<string> {
  const names = context.items().flatMap((item) => {
    const marks = CONTEXT_MARKS[idPart(item).toUpperCase()];
    if (!marks) throw new ProcError("UPROCERR_TOPIC", `There is no context ${idPart(item)}`);
    const listed = List.parse(valuePart(item)).items();
    return listed.map((name) => marks.join(name.replaceAll("$", "").toUpperCase()));
  });
  return new Set(names);
}

function flawInForm(
  { session }: Frame,
  text: string,
  qualifiers: ReadonlySet<string>,
): ProcError | undefined {
  const form = (["condition", "expression"] as const).find((name) => qualifiers.has(name));
  const fault = form && session.program.expression(text).faults[form];
  return fault && new ProcError(fault.code, fault.description);
}

/** With a context, the text may use only the names in it; without one, only those that exist. */
function checkNames(frame: Frame, text: string, allowed: ReadonlySet<string> | undefined): void {
  for (const name of frame.session.program.expression(text).names) {
    if (!allowed) requireName(frame, name);
    else if (!allowed.has(name.toUpperCase())) {
      const status = -1 - text.toUpperCase().indexOf(name.toUpperCase());
      throw new ProcError("UPROCERR_UNRESOLVED_OPERAND", `${name} is not in the context`, {
        status,
      });
    }
  }
}
