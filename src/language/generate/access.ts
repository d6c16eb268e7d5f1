// Generates the reading and assigning of Struct members. Nearly every path leads from one Struct to
// one Struct, so each gets code that tries that first. StructPath does the rest, and reports failures.
import { toText } from "../../values/convert.js";
import { ProcError } from "../../values/proc-error.js";
import { ToleratedError } from "../../values/struct-functions.js";
import { appendSimply, assignSimply, StructPath } from "../../values/struct-paths.js";
import { releaseUnreferenced, singleStruct, StructRefs, type Struct } from "../../values/struct.js";
import type { Value } from "../../values/value.js";
import type { Context } from "../context.js";
import type { Expression, OfKind } from "../syntax.js";
import { findPlace } from "./places.js";
import { staticType } from "./static-types.js";
import type { Writer } from "./writer.js";

type Access = OfKind<Expression, "access">;

/** A path whose root and operands have been evaluated, each once and in order. */
interface Path {
  readonly steps: Access["steps"];
  readonly root: string;
  /** Whether the root is sure to be references to Structs. */
  readonly isStruct: boolean;
  readonly operands: readonly string[];
}

export function generateRead(writer: Writer, access: Access, frame: string = "frame"): string {
  const path = evaluatePath(writer, access);
  const general = writer.apply(read, frame, ...pathArguments(writer, path));
  const last = path.steps.at(-1)?.step;
  const get = typeof last === "object" ? last.get : undefined;
  const single = generateSingle(writer, path, path.steps.length - (get ? 1 : 0));
  if (!single) return general;
  const simple = get ? writer.apply(get, "[fresh]") : writer.apply(StructRefs.ofOne, "fresh");
  return `((fresh = ${single}) ? ${simple} : ${general})`;
}

/** Generates a read that gives a leaf's text or number itself, and not a reference to the leaf. */
export function generateScalarRead(writer: Writer, access: Access): string {
  const { length } = access.steps;
  const last = access.steps.at(-1)?.step;
  if (typeof last === "object") return generateRead(writer, access);
  const path = evaluatePath(writer, access);
  const general = writer.apply(read, "frame", ...pathArguments(writer, path));
  const single = generateSingle(writer, path, last === "member" ? length - 1 : length);
  const scalar =
    last === "member" ? `scalarOf(${nameIn(writer, path.operands.at(-1))})` : "toScalar()";
  return single ? `(${single}?.${scalar} ?? ${general})` : general;
}

/** Generates a read of an argument that the callee may set, so that a member that does not exist yet is no error. */
export function generateQuietRead(writer: Writer, expression: Expression): string {
  if (expression.kind !== "access") return writer.value(expression);
  return generateRead(writer, expression, "undefined");
}

export function isWritable({ steps }: Access): boolean {
  const step = steps.at(-1)?.step;
  return typeof step !== "object" || step.set !== undefined;
}

/** Generates an assignment to a Struct path. A variable that refers to no Struct is given a new Struct. */
export function generateWrite(writer: Writer, access: Access, value: string): void {
  if (!isWritable(access))
    return void writer.error(access.at, "this Struct function cannot be assigned to");
  const given = writer.keep(value);
  const path = evaluatePath(writer, access);
  writer.when(`!${generateSimpleWrite(writer, path, given) ?? "false"}`, () => {
    const dropped = writer.keep("[]");
    const rest = [...pathArguments(writer, path), given, dropped];
    const root = writer.keep(writer.apply(write, "frame", ...rest));
    const place = findPlace(writer, access.source);
    if (place) writer.when(`${root} !== ${path.root}`, () => place.write(root, {}));
    writer.wait(writer.apply(releaseUnreferenced, dropped));
  });
}

/** Generates the fast path, which evaluates to true if it could assign to a member of a single Struct. */
function generateSimpleWrite(writer: Writer, path: Path, value: string): string | undefined {
  const { steps, operands } = path;
  const isIndexed = steps.at(-1)?.step === "index";
  const depth = steps.length - (isIndexed ? 2 : 1);
  const step = steps[depth]?.step;
  const target = step === (isIndexed ? "all" : "member") && generateSingle(writer, path, depth);
  if (!target) return undefined;
  if (isIndexed) return writer.apply(appendSimply, target, `${operands.at(-1)}`, value);
  return writer.apply(assignSimply, target, nameIn(writer, operands[depth]), value);
}

/** Generates code for the single Struct that the first steps lead to. It gives nothing unless there is exactly one. */
function generateSingle(
  writer: Writer,
  { steps, root, operands, isStruct }: Path,
  count: number,
): string | undefined {
  let code = isStruct ? `${root}.single` : writer.apply(singleStruct, root);
  for (let index = 0; index < count; index++) {
    const step = steps[index]?.step;
    const name = step === "member" ? nameIn(writer, operands[index]) : "undefined";
    const isIndexed = index + 1 < count && steps[index + 1]?.step === "index";
    if (isIndexed && (step === "member" || step === "all"))
      code += `?.memberAt(${name}, ${operands[++index]})`;
    else if (step === "member") code += `?.onlyMember(${name})`;
    else return undefined;
  }
  return code;
}

function nameIn(writer: Writer, operand: string = "null"): string {
  return operand.startsWith('"') ? operand : writer.apply(toText, operand);
}

function evaluatePath(writer: Writer, { source, steps }: Access): Path {
  const root = writer.keep(writer.value(source));
  const operands = steps.map(({ operand }) =>
    operand ? writer.keep(writer.value(operand)) : "null",
  );
  return { steps, root, operands, isStruct: staticType(writer, source) === "struct" };
}

function pathArguments(writer: Writer, { steps, root, operands }: Path): string[] {
  const path = new StructPath(steps.map(({ step }) => step));
  return [writer.constant(path), root, `[${operands.join(", ")}]`];
}

function read(frame: Context | undefined, path: StructPath, root: Value, operands: Value[]): Value {
  let found: Value | ProcError;
  try {
    found = path.read(root, operands);
  } catch (error) {
    if (!(error instanceof ProcError)) throw error;
    found = error;
  }
  if (!(found instanceof ProcError)) return found;
  if (found instanceof ToleratedError) {
    frame?.note(found);
    return found.result;
  }
  const last = path.steps.at(-1);
  const structFunction = typeof last === "object" ? last : undefined;
  // Programs use $collSize to ask whether a member exists, so a missing member must not throw an exception.
  if (structFunction?.name === "$collSize") frame?.note(found);
  else frame?.fail(found);
  return structFunction?.failure ?? StructRefs.NONE;
}

function write(
  frame: Context,
  path: StructPath,
  root: Value,
  operands: Value[],
  value: Value,
  dropped: Struct[],
): Value {
  try {
    return path.write(root, operands, value, dropped);
  } catch (error) {
    if (error instanceof ToleratedError) frame.note(error);
    else frame.fail(error);
    return root;
  }
}
