import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import { evaluate, requireName } from "../../runtime/execution/evaluation.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { toBoolean } from "../../values/convert.js";
import { parseNumeric } from "../../values/decimal.js";
import { idPart, List, valuePart } from "../../values/list.js";
import { ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";

const DATA_LIST = { name: "DataList", type: "list", optional: true } as const;
const LENIENCE =
  "Expressions and conditions are both taken, so errors -1305 to -1310 do not occur.";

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
    summary: "The value of a text that is an expression. The list gives values for names in it.",
    differs: LENIENCE,
    parameters: [{ name: "Expression", type: "string" }, DATA_LIST],
    waits: true,
    seesLocals: true,
    run: (frame, [text, data]) => evaluate(frame, text, valuesOf(data)),
  }),
  builtinFunction({
    name: "$condition",
    summary: "Whether a text that is a condition holds. The list gives values for names in it.",
    differs: LENIENCE,
    parameters: [{ name: "Condition", type: "string" }, DATA_LIST],
    waits: true,
    seesLocals: true,
    run: async (frame, [text, data]) => toBoolean(await evaluate(frame, text, valuesOf(data))),
  }),
  statement({
    name: "proccompile",
    summary: "Checks an expression or a condition, and leaves it in `$result` to be evaluated.",
    differs: `${LENIENCE} A name in the context that the text does not use need not exist.`,
    qualifiers: ["expression", "condition"],
    parameters: [
      { name: "ProcScript", type: "string" },
      { name: "ContextList", type: "list", optional: true },
    ],
    seesLocals: true,
    run(frame, [text, context]) {
      frame.session.result = "";
      checkNames(frame, text, context && namesOf(context));
      frame.session.result = text;
      return 0;
    },
  }),
];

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
