// Generates calls to built-in statements and functions, checked against their declarations.
import type { Position } from "../../text/fault.js";
import { didYouMean } from "../../text/near-name.js";
import { readGold } from "../../values/gold.js";
import { KEYWORD_NAMES } from "../keywords.js";
import { builtinNamed, completedQualifier, fittedArguments } from "../older-forms.js";
import { misplacement } from "../placement.js";
import { Qualifiers } from "../qualifiers.js";
import { usageOf, type Builtin, type Implementation } from "../signature.js";
import type { Expression, Name, OfKind, Statement } from "../syntax.js";
import { Arguments } from "./arguments.js";
import { generateShortcut } from "./shortcuts.js";
import type { Writer } from "./writer.js";

interface Use {
  readonly name: string;
  readonly at: Position;
  readonly values: readonly Expression[];
}

const NO_QUALIFIERS: ReadonlySet<string> = new Qualifiers([]);
const UNCLOSED_BLOCKS = ["variables", "params", "scope", "javascript"];

export function generateCommand(writer: Writer, command: OfKind<Statement, "command">): void {
  if (command.name.toLowerCase() === "pragma") {
    writer.unit.faults.warning(
      command.at,
      "pragma is passed over: only GOLD characters are wildcards here",
    );
    return;
  }
  const builtin = findBuiltin(writer, command);
  if (!builtin) return;
  if (builtin.unavailable) return writer.emit(generateUnavailable(writer, builtin, command));
  const qualifiers = checkQualifiers(writer, builtin, command.qualifiers);
  writer.emit(generateUse(writer, builtin, command, qualifiers));
  if (builtin.endsModule) writer.leave("session.status");
}

export function generateFunction(writer: Writer, use: Use): string {
  const text = writer.draft.syntax.texts.get(use.name.slice(1).toLowerCase());
  if (text !== undefined && use.values.length === 0) return writer.constant(readGold(text));
  const builtin = findBuiltin(writer, use);
  if (builtin?.unavailable) return generateUnavailable(writer, builtin, use);
  return builtin ? generateUse(writer, builtin, use, NO_QUALIFIERS) : "null";
}

export function generateFunctionAssignment(writer: Writer, use: Use, value: string): void {
  const builtin = findBuiltin(writer, use);
  if (!builtin) return;
  if (builtin.unavailable)
    return writer.emit(`${value}; ${generateUnavailable(writer, builtin, use)}`);
  if (!builtin.assignment)
    return void writer.error(use.at, `${builtin.name} cannot be assigned to`);
  writer.unit.noteUse?.({
    name: builtin.name.toLowerCase(),
    at: use.at,
    texts: [],
    qualifiers: NO_QUALIFIERS,
    isAssignment: true,
  });
  const given = writer.keep(value);
  const { codes } = generateArguments(writer, builtin, use);
  writer.emit(generateSteps(writer, builtin, builtin.assignment.implementation, [given, ...codes]));
}

/** Generates a use of an unavailable built-in. Its arguments are not evaluated, since their meaning is unknown. */
function generateUnavailable(writer: Writer, builtin: Builtin, { at }: Use): string {
  writer.unit.faults.warning(at, builtin.summary);
  writer.mayUseAnyLocal = true;
  return generateSteps(writer, builtin, builtin.implementation, []);
}

function generateUse(
  writer: Writer,
  builtin: Builtin,
  use: Use,
  qualifiers: ReadonlySet<string>,
): string {
  noteUse(writer, builtin, use, qualifiers);
  const generateCall = (passed: Arguments): string => {
    const call = generateSteps(writer, builtin, builtin.implementation, passed.codes, qualifiers);
    if (builtin.waits) return passed.around(writer.resultOf(call));
    // A built-in that sees the local variables may change them, which no expression's code may do.
    return passed.around(builtin.seesLocals ? writer.keep(call) : call);
  };
  const quick = generateShortcut(writer, builtin, use.values, qualifiers, generateCall);
  return quick ?? generateCall(generateArguments(writer, builtin, use));
}

function noteUse(
  writer: Writer,
  builtin: Builtin,
  { at, values }: Use,
  qualifiers: ReadonlySet<string>,
): void {
  if (!writer.unit.noteUse) return;
  const texts = values.map((value, index) =>
    constantText(writer, value, builtin.parameters[index]?.type === "word"),
  );
  writer.unit.noteUse({ name: builtin.name.toLowerCase(), at, texts, qualifiers });
}

function constantText(
  writer: Writer,
  value: Expression,
  takesBareWord: boolean,
): string | undefined {
  if (value.kind === "number") return value.digits;
  if (value.kind === "name")
    return takesBareWord && !writer.findLocal(value.name) ? value.name : undefined;
  const parts = value.kind === "string" ? value.parts : [value];
  return parts.every((part) => typeof part === "string") ? parts.join("") : undefined;
}

/**
 * The steps of a call are in a function of their own, since only a failure in them counts as the built-in's failure.
 */
function generateSteps(
  writer: Writer,
  { parameters }: Builtin,
  { conversions, run, succeed, fail }: Implementation,
  codes: readonly string[],
  qualifiers: ReadonlySet<string> = NO_QUALIFIERS,
): string {
  const last = conversions.length - 1;
  const names = codes.map((_, index) => `a${index}`);
  const values = names.map((name, index) => {
    const convert = conversions[Math.min(index, last)];
    return convert && codes[index] !== "undefined" ? writer.apply(convert, name, "frame") : name;
  });
  if (parameters.at(-1)?.repeated) {
    while (values.length < last) values.push("undefined");
    values.push(`[${values.splice(last).join(", ")}]`);
  }
  // The array is padded because V8 avoids allocating it only if nothing reads past its end.
  while (values.length < conversions.length) values.push("undefined");
  const given = writer.constant(qualifiers.size > 0 ? qualifiers : NO_QUALIFIERS);
  const result = writer.apply(run, "frame", `[${values.join(", ")}]`, given);
  const steps = writer.define(`function (${["frame", ...names].join(", ")}) {
    try { return ${writer.apply(succeed, "frame", result)}; }
    catch (error) { return ${writer.apply(fail, "frame", "error")}; }
  }`);
  return `${steps}(${["frame", ...codes].join(", ")})`;
}

function generateArguments(writer: Writer, builtin: Builtin, { at, values }: Use): Arguments {
  const passed = new Arguments(writer);
  const problem = misplacement(builtin.name, writer);
  if (problem) writer.unit.faults.warning(at, problem);
  if (builtin.seesLocals) writer.exposesLocals = writer.mayUseAnyLocal = true;
  const fitted = fittedArguments(builtin, values, at, writer.unit.faults);
  if (!fitted) {
    writer.error(at, `wrong number of arguments; it is written ${usageOf(builtin)}`);
    return passed;
  }
  fitted.forEach((value, index) => {
    const parameter = builtin.parameters[index] ?? builtin.parameters.at(-1);
    if (value.kind === "omitted" && !parameter?.optional) {
      writer.error(
        value.at,
        `${parameter?.name} cannot be left out; it is written ${usageOf(builtin)}`,
      );
    }
    passed.add(value, parameter?.type ?? "any");
  });
  return passed;
}

function findBuiltin(writer: Writer, { name, at }: Use): Builtin | undefined {
  const { builtins } = writer.unit;
  const lower = name.toLowerCase();
  const builtin = builtinNamed(builtins, name);
  if (builtin && builtin.name.toLowerCase() !== lower)
    writer.unit.faults.warning(at, `${name} is an earlier spelling of ${builtin.name}`);
  if (builtin) return builtin;
  const isFunction = name.startsWith("$");
  const names = Array.from(builtins.values(), (known) => known.name);
  const alike = [...names, ...KEYWORD_NAMES].filter(
    (known) => known.startsWith("$") === isFunction,
  );
  if (UNCLOSED_BLOCKS.includes(lower)) writer.error(at, `${lower} has no end${lower}`);
  else
    writer.error(
      at,
      `unknown ${isFunction ? "function" : "statement"} ${name}${didYouMean(name, alike)}`,
    );
  return undefined;
}

function checkQualifiers(writer: Writer, builtin: Builtin, written: readonly Name[]): Set<string> {
  const known = builtin.qualifiers.map((qualifier) => `/${qualifier}`);
  const names = written.map(({ name, at }) => {
    const lower = name.toLowerCase();
    // The declaration's own string is the one that the built-in compares with at the least cost.
    const declared = builtin.qualifiers.find((qualifier) => qualifier === lower);
    if (declared) return declared;
    const completed = completedQualifier(builtin, lower);
    if (completed) writer.unit.faults.warning(at, `/${name} is taken for /${completed}`);
    else
      writer.error(at, `${builtin.name} has no qualifier /${name}${didYouMean(`/${name}`, known)}`);
    return completed ?? lower;
  });
  return new Qualifiers(names);
}
