// Generates calls to built-in statements and functions, checked against their declarations.
import type { Position } from "../../text/fault.js";
import { didYouMean } from "../../text/near-name.js";
import { acceptsCount, usageOf, type Builtin } from "../signature.js";
import type { Expression, Name, OfKind, Statement } from "../syntax.js";
import { Arguments } from "./arguments.js";
import type { Writer } from "./writer.js";

interface Use {
  readonly name: string;
  readonly at: Position;
  readonly values: readonly Expression[];
}

/** The statements that the grammar knows, for suggestions. */
const KEYWORDS =
  `if elseif else endif while endwhile for forlist forentity endfor repeat until selectcase case
  elsecase endselectcase try catch finally endtry rethrow call return done break end`.split(/\s+/);

const UNCLOSED_BLOCKS = ["variables", "params"];

export function generateCommand(writer: Writer, command: OfKind<Statement, "command">): string {
  const builtin = findBuiltin(writer, command);
  return builtin
    ? generateUse(writer, builtin, command, checkQualifiers(writer, builtin, command.qualifiers))
    : "";
}

export function generateFunction(writer: Writer, use: Use): string {
  const builtin = findBuiltin(writer, use);
  return builtin ? generateUse(writer, builtin, use, new Set()) : "null";
}

export function generateFunctionAssignment(writer: Writer, use: Use, value: string): string {
  const builtin = findBuiltin(writer, use);
  if (!builtin) return "null";
  if (!builtin.assignment) return writer.error(use.at, `${builtin.name} cannot be assigned to`);
  const { codes } = generateArguments(writer, builtin, use);
  return writer.apply(builtin.assignment.implementation, "frame", value, ...codes);
}

function generateUse(
  writer: Writer,
  builtin: Builtin,
  use: Use,
  qualifiers: ReadonlySet<string>,
): string {
  const passed = generateArguments(writer, builtin, use);
  const call = writer.apply(builtin.bind(qualifiers), "frame", ...passed.codes);
  return passed.around(builtin.waits ? writer.wait(call) : call);
}

function generateArguments(writer: Writer, builtin: Builtin, { at, values }: Use): Arguments {
  const passed = new Arguments(writer);
  if (!acceptsCount(builtin, values.length)) {
    writer.error(at, `wrong number of arguments; it is written ${usageOf(builtin)}`);
    return passed;
  }
  values.forEach((value, index) => {
    const parameter = builtin.parameters[index] ?? builtin.parameters.at(-1);
    passed.add(value, parameter?.type ?? "any");
  });
  return passed;
}

function findBuiltin(writer: Writer, { name, at }: Use): Builtin | undefined {
  const { builtins } = writer.unit;
  const lower = name.toLowerCase();
  const builtin = builtins.get(lower);
  if (builtin) return builtin;
  const isFunction = name.startsWith("$");
  const names = Array.from(builtins.values(), (known) => known.name);
  const alike = [...names, ...KEYWORDS].filter((known) => known.startsWith("$") === isFunction);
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
  for (const { name, at } of written) {
    if (known.includes(`/${name.toLowerCase()}`)) continue;
    writer.error(at, `${builtin.name} has no qualifier /${name}${didYouMean(`/${name}`, known)}`);
  }
  return new Set(written.map(({ name }) => name.toLowerCase()));
}
