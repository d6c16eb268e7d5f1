// Turns the modules of a unit into JavaScript functions. Names are resolved here, once.
// docs/code-generator.md explains the code that comes out, with a sample.
import { thenGive } from "../../values/pending.js";
import type { Module, ModuleCode } from "../context.js";
import {
  generateCondition,
  generateDisplay,
  generateScalar,
  generateValue,
} from "./expressions.js";
import { printFunction } from "./function.js";
import { checkLabels } from "./labels.js";
import { converted } from "./places.js";
import { generateAssignment, generateBlock } from "./statements.js";
import type { SteppableModule, Steps } from "./stepping.js";
import { ConstantPool, type ModuleDraft, type Unit } from "./unit.js";
import {
  declareLocals,
  generateInputs,
  generateOutputs,
  generateRelease,
  warnOfUnusedLocals,
  warnOfUnusedVariables,
} from "./variables.js";
import { resolveType, Writer, type Generators } from "./writer.js";

export const GENERATORS: Generators = {
  value: generateValue,
  scalar: generateScalar,
  condition: generateCondition,
  display: generateDisplay,
  assign: generateAssignment,
  block: generateBlock,
};

interface Generated {
  readonly code: string;
  readonly writer: Writer;
}

/** Fills in each draft's `module.code`, unless the unit has errors. */
export function generateModules(unit: Unit, drafts: readonly ModuleDraft[]): void {
  const pool = new ConstantPool();
  const generate = (draft: ModuleDraft): Generated => {
    const writer = new Writer(unit, draft, pool, GENERATORS);
    return { writer, code: withinStack(unit, draft, () => generateModule(writer)) ?? "" };
  };
  const firstPass = drafts.map(generate);
  spreadWaiting(firstPass.map(({ writer }) => writer));
  // The first pass assumed that no callee waits, so modules that call one that does are generated again.
  const generated = firstPass.map((first) =>
    callsOneThatWaits(first.writer) ? generate(first.writer.draft) : first,
  );
  const [first] = drafts;
  if (!first || unit.faults.errors.length > 0) return;
  // Unused variables are reported only now, since a faulty line hides the variables that it uses.
  for (const { writer } of generated) warnOfUnusedLocals(writer);
  warnOfUnusedVariables(
    unit,
    generated.map(({ writer }) => writer),
  );
  const source = `return [\n${generated.map(({ code }) => code).join(",\n")}\n];`;
  const functions = withinStack(unit, first, () => pool.evaluate(source) as ModuleCode[]);
  const startsDebugger = generated.some(({ writer }) => writer.startsDebugger);
  generated.forEach(({ writer: { draft, positions } }, index) => {
    const stepping = steppingOf(unit, draft, startsDebugger);
    Object.assign(draft.module, { code: functions?.[index], positions }, stepping);
  });
}

function steppingOf(
  unit: Unit,
  draft: ModuleDraft,
  startsDebugger: boolean,
): Omit<SteppableModule, keyof Module> {
  let steps: Steps | undefined;
  return {
    waits: draft.waits,
    isNearDebug: startsDebugger && draft.waits,
    steps: () => (steps ??= generateSteps(unit, draft)),
  };
}

function generateSteps(unit: Unit, draft: ModuleDraft): Steps {
  const pool = new ConstantPool();
  const writer = new Writer(unit, draft, pool, GENERATORS);
  writer.stops = [];
  writer.waits = writer.exposesLocals = true;
  const code = pool.evaluate(`return ${generateModule(writer)};`) as ModuleCode;
  const localNames = Array.from(writer.locals.values(), ({ name }) => name);
  return { code, stops: writer.stops, localNames, builtins: unit.builtins };
}

/** A chain of some thousand operators, or of as many `elseif`, is a tree too deep to walk. */
function withinStack<Result>(
  unit: Unit,
  draft: ModuleDraft,
  work: () => Result,
): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    unit.faults.error(draft.syntax.at, "an expression or a chain of branches here is too long");
    return undefined;
  }
}

function callsOneThatWaits(writer: Writer): boolean {
  return [...writer.callees].some((callee) => callee.waits);
}

/**
 * Decides which modules may wait. All are assumed to, and a module is cleared once neither its own
 * code nor any callee waits. A recursion is thus never cleared, and can be interrupted like a loop.
 */
function spreadWaiting(writers: readonly Writer[]): void {
  for (const { draft } of writers) draft.waits = true;
  for (;;) {
    const found = writers.filter(
      (writer) => writer.draft.waits && !writer.waits && !callsOneThatWaits(writer),
    );
    if (found.length === 0) return;
    for (const { draft } of found) draft.waits = false;
  }
}

function generateModule(writer: Writer): string {
  const { syntax } = writer.draft;
  writer.mark(syntax.at);
  declareLocals(writer);
  const parameters = generateInputs(writer);
  const start = writer.instructions.length;
  generateBody(writer);
  generateOutputs(writer);
  const returns = resolveType(syntax.returns, writer.unit);
  if (returns !== "any") writer.emit(`result = ${converted(writer, "result", returns)}`);
  const release = generateRelease(writer);
  // A module that may wait may be part of a recursion, which must be as easy to interrupt as a loop.
  if (writer.waits)
    writer.instructions.splice(start, 0, { kind: "pause", reason: "fuel", kept: [] });
  if (release) writer.waits = true;
  const failure = writer.frame("locate", "thrown");
  return printFunction(writer, {
    parameters,
    ending: `return ${release ? writer.apply(thenGive, release.ending, "result") : "result"}`,
    failing: release
      ? `return ${writer.apply(thenThrow, failure, release.failing)}`
      : `throw ${failure}`,
  });
}

function generateBody(writer: Writer): void {
  const start = writer.instructions.length;
  writer.block(writer.draft.syntax.body);
  writer.leave("session.status");
  checkLabels(writer);
  const body = writer.instructions.splice(start);
  const opening = writer.labels.length > 0 ? "body: restart: for (;;) {" : "body: {";
  writer.emit({ kind: "enclosure", opening, body, closing: "}" });
}

function thenThrow(failure: unknown, release: Promise<void> | undefined): Promise<never> {
  if (!release) throw failure;
  return release.then(() => Promise.reject(failure as Error));
}
