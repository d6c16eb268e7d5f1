// Turns the modules of a unit into JavaScript functions. Names are resolved here, once, and a
// function is async only if it, or something that it calls, can wait.
import { emptyValue } from "../../values/value.js";
import type { Module } from "../context.js";
import type { Declaration } from "../syntax.js";
import { generateCondition, generateDisplay, generateValue } from "./expressions.js";
import { converted } from "./places.js";
import { generateAssignment, generateBlock } from "./statements.js";
import { ConstantPool, type ModuleDraft, type Unit } from "./unit.js";
import { resolveType, Writer, type Generators } from "./writer.js";

const GENERATORS: Generators = {
  value: generateValue,
  condition: generateCondition,
  display: generateDisplay,
  assign: generateAssignment,
  block: generateBlock,
};

interface Generated {
  readonly code: string;
  readonly writer: Writer;
}

/** Fills in each draft's `module.run`, unless the unit has errors. */
export function generateModules(unit: Unit, drafts: readonly ModuleDraft[]): void {
  const pool = new ConstantPool();
  const generate = (draft: ModuleDraft): Generated =>
    generateModule(new Writer(unit, draft, pool, GENERATORS));
  const firstPass = drafts.map(generate);
  spreadWaiting(firstPass.map(({ writer }) => writer));
  // The first pass took it that no callee waits.
  const generated = firstPass.map((first) =>
    callsOneThatWaits(first.writer) ? generate(first.writer.draft) : first,
  );
  if (unit.faults.errors.length > 0) return;
  const functions = pool.evaluate(
    `return [\n${generated.map(({ code }) => code).join(",\n")}\n];`,
  ) as Module["run"][];
  generated.forEach(({ writer }, index) => {
    Object.assign(writer.draft.module, { run: functions[index], positions: writer.positions });
  });
}

function callsOneThatWaits(writer: Writer): boolean {
  return [...writer.callees].some((callee) => callee.waits);
}

function spreadWaiting(writers: readonly Writer[]): void {
  for (;;) {
    const found = writers.filter(
      (writer) => !writer.draft.waits && (writer.waits || callsOneThatWaits(writer)),
    );
    if (found.length === 0) return;
    for (const { draft } of found) draft.waits = true;
  }
}

function generateModule(writer: Writer): Generated {
  const { syntax } = writer.draft;
  writer.mark(syntax.at);
  for (const declaration of [...syntax.parameters.filter(isOwnVariable), ...syntax.variables]) {
    if (declaration.target.kind !== "name") continue;
    writer.declare(declaration.target, resolveType(declaration.type, writer.unit));
  }
  const { prologue, epilogue } = generateParameters(writer, syntax.parameters);
  const body = writer.block(syntax.body);
  const result = converted(writer, "result", resolveType(syntax.returns, writer.unit));
  const locals = Array.from(
    writer.locals.values(),
    ({ code, type }) => `${code} = ${writer.constant(emptyValue(type))}`,
  );
  const code = `${writer.waits ? "async " : ""}function (frame, values) {
    const session = frame.session, locale = session.locale;
    let ${["result", ...locals, ...writer.temporaries].join(", ")};
    try {
      ${prologue}
      body: { ${body} result = session.status; }
      ${epilogue}
      return ${result};
    } catch (thrown) { throw ${writer.frame("locate", "thrown")}; }
  }`;
  return { code, writer };
}

/** A parameter may also be a field or a component variable. */
function isOwnVariable({ type, target }: Declaration): boolean {
  return type !== undefined && target.kind === "name" && !target.name.includes(".");
}

function generateParameters(
  writer: Writer,
  parameters: readonly Declaration[],
): { prologue: string; epilogue: string } {
  let [prologue, epilogue] = ["", ""];
  parameters.forEach(({ target, direction }, index) => {
    if (direction !== "out") prologue += `${writer.assign(target, `values[${index}]`)}; `;
    if (direction !== "in") epilogue += `values[${index}] = ${writer.value(target)}; `;
  });
  return { prologue, epilogue };
}
