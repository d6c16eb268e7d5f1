// Generates the reading and assigning of Struct members.
import { ProcError } from "../../values/proc-error.js";
import { StructPath } from "../../values/struct-paths.js";
import { releaseUnreferenced, StructRefs, type Struct } from "../../values/struct.js";
import type { Value } from "../../values/value.js";
import type { Context } from "../context.js";
import type { Expression, OfKind } from "../syntax.js";
import { findPlace } from "./places.js";
import type { Writer } from "./writer.js";

type Access = OfKind<Expression, "access">;

export function generateRead(writer: Writer, access: Access): string {
  return writer.apply(read, "frame", ...pathArguments(writer, access, writer.value(access.source)));
}

/** For an argument that the callee may set: a member that is not there yet is no error. */
export function generateQuietRead(writer: Writer, expression: Expression): string {
  if (expression.kind !== "access") return writer.value(expression);
  const root = writer.value(expression.source);
  return writer.apply(read, "undefined", ...pathArguments(writer, expression, root));
}

export function isWritable({ steps }: Access): boolean {
  const step = steps.at(-1)?.step;
  return typeof step !== "object" || step.set !== undefined;
}

/** A variable that refers to no Struct is given a new one. */
export function generateWrite(writer: Writer, access: Access, value: string): string {
  if (!isWritable(access))
    return writer.error(access.at, "this Struct function cannot be assigned to");
  const place = findPlace(writer, access.source);
  const [given, root, dropped] = [writer.temporary(), writer.temporary(), writer.temporary()];
  const path = pathArguments(
    writer,
    access,
    `${root} = ${place?.read ?? writer.value(access.source)}`,
  );
  const written = writer.apply(write, "frame", ...path, given, `${dropped} = []`);
  const renewal = `(${given} = ${written}) !== ${root} && (${place?.write(given, false) ?? "0"})`;
  return `(${given} = ${value}, ${renewal}, ${writer.wait(writer.apply(releaseUnreferenced, dropped))})`;
}

function pathArguments(writer: Writer, { steps }: Access, root: string): string[] {
  const path = new StructPath(steps.map(({ step }) => step));
  const operands = steps.map(({ operand }) => (operand ? writer.value(operand) : "null"));
  return [writer.constant(path), root, `[${operands.join(", ")}]`];
}

function read(frame: Context | undefined, path: StructPath, root: Value, operands: Value[]): Value {
  try {
    return path.read(root, operands);
  } catch (error) {
    if (!(error instanceof ProcError)) throw error;
    const last = path.steps.at(-1);
    const structFunction = typeof last === "object" ? last : undefined;
    // $collSize is how a program asks whether there is a member, so it throws no exception.
    if (structFunction?.name === "$collSize") frame?.note(error);
    else frame?.fail(error);
    return structFunction?.failure ?? StructRefs.NONE;
  }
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
    frame.fail(error);
    return root;
  }
}
