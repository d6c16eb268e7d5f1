// Generates the arguments of one call, and copies back those that the callee has set.
import { fieldName } from "../../sources/structure.js";
import { releaseExcept, retainAll } from "../../values/counting.js";
import { readGold } from "../../values/gold.js";
import type { DataType } from "../../values/value.js";
import { ArgumentSlot } from "../context.js";
import { builtinNamed } from "../older-forms.js";
import type { ParameterType } from "../signature.js";
import type { Expression } from "../syntax.js";
import { generateQuietRead, isWritable } from "./access.js";
import { generateWholeQuotient } from "./arithmetic.js";
import { momentArgument } from "./moments.js";
import { findPlace, holdsHandles, namesInScope } from "./places.js";
import { generateQuery } from "./queries.js";
import type { Writer } from "./writer.js";

const PLACE_KINDS: readonly Expression["kind"][] = [
  "name",
  "componentVariable",
  "register",
  "global",
  "indirect",
];

const SCALAR_TYPES: readonly ParameterType[] = ["string", "scalar", "text", "value", "numeric"];

export class Arguments {
  readonly codes: string[] = [];
  private readonly copiesBack: (() => void)[] = [];
  /** Code for the values that a module gives back to places that can hold a handle. */
  private readonly returned: string[] = [];

  constructor(private readonly writer: Writer) {}

  add(expression: Expression, type: ParameterType): void {
    this.addCode(() => {
      if (expression.kind === "omitted") return "undefined";
      if (type === "target" || type === "argument") return this.generateSlot(expression, type);
      return generateArgument(this.writer, expression, type);
    });
  }

  /** Adds an argument whose value has been given a name already. */
  addEvaluated(expression: Expression, type: ParameterType, name: string): void {
    this.codes.push(type === "target" ? this.generateSlot(expression, type, name) : name);
  }

  addCode(generate: () => string): void {
    this.writer.append(this.codes, generate);
  }

  /** Copies an OUT parameter's value back to its argument, for a module that is called without slots. */
  copyBack(target: Expression, value: string): void {
    this.copiesBack.push(() => this.writer.assign(target, value));
    this.noteReturned(findPlace(this.writer, target)?.type, value);
  }

  /** Completes a call by copying its outputs back, and returns the code of its value. */
  around(call: string): string {
    if (this.copiesBack.length === 0) return call;
    const { writer, returned } = this;
    const result = writer.keep(call);
    // The returned values are retained meanwhile, since a copy may overwrite their only holder.
    const retaining = writer.apply(retainAll, `[${[result, ...returned].join(", ")}]`);
    const held = returned.length > 0 && writer.keep(retaining);
    for (const copy of this.copiesBack) copy();
    if (held) writer.wait(writer.apply(releaseExcept, held, result));
    return result;
  }

  private noteReturned(type: DataType | undefined, value: string): void {
    if (type === undefined || holdsHandles(type)) this.returned.push(value);
  }

  private generateSlot(
    expression: Expression,
    type: "target" | "argument",
    evaluated?: string,
  ): string {
    const { writer } = this;
    const entity = type === "argument" ? entityName(writer, expression) : undefined;
    const value = entity
      ? writer.constant(entity)
      : (evaluated ?? generateQuietRead(writer, expression));
    const declared = entity ? undefined : findPlace(writer, expression)?.type;
    const isConstant =
      Boolean(entity) || (type === "argument" && !isAssignable(writer, expression));
    const making = `new ${writer.constant(ArgumentSlot)}(${value}, ${JSON.stringify(declared)}, ${isConstant})`;
    if (isConstant) return making;
    if (expression.kind === "string" && expression.parts.length === 0) {
      const problem = "no variable stands here, so this output is dropped";
      writer.unit.faults.warning(expression.at, problem);
      return making;
    }
    const slot = writer.temporary();
    this.copiesBack.push(() =>
      writer.when(`${slot}.changed`, () => writer.assign(expression, `${slot}.value`)),
    );
    if (type === "argument") this.noteReturned(declared, `${slot}.changed && ${slot}.value`);
    return `(${slot} = ${making})`;
  }
}

export function generateArgument(
  writer: Writer,
  expression: Expression,
  type: ParameterType,
): string {
  if (expression.kind === "query") return generateQuery(writer, expression);
  if (type === "display") return displayArgument(writer, expression);
  if (type === "template") return templateArgument(writer, expression);
  if (type === "moment") return momentArgument(writer, expression);
  if (type === "entity") return entityArgument(writer, expression);
  if (type === "whole" || type === "integer") return wholeArgument(writer, expression);
  if (SCALAR_TYPES.includes(type)) return writer.scalar(expression);
  const word = bareWord(writer, expression);
  if (word === undefined) return writer.value(expression);
  if (type === "field") return fieldArgument(writer, word, expression);
  return type === "word" ? writer.constant(word) : writer.value(expression);
}

export function isAssignable(writer: Writer, expression: Expression): boolean {
  if (expression.kind === "access") return isWritable(expression);
  if (expression.kind !== "function") return PLACE_KINDS.includes(expression.kind);
  return builtinNamed(writer.unit.builtins, expression.name)?.assignment !== undefined;
}

function bareWord(writer: Writer, expression: Expression): string | undefined {
  return expression.kind === "name" && !writer.findLocal(expression.name)
    ? expression.name
    : undefined;
}

/** An entity may be passed to an operation by its bare name. */
function entityName(writer: Writer, expression: Expression): string | undefined {
  const name = bareWord(writer, expression);
  if (name === undefined || writer.findField(name)) return undefined;
  return writer.unit.structure.findEntity(name) && name;
}

/** A date or time that is named outside a string shows its digits, which is how to inspect one. */
function displayArgument(writer: Writer, expression: Expression): string {
  const name = expression.kind === "name" ? expression.name : undefined;
  const type = name && (writer.findLocal(name) ?? writer.findField(name))?.type;
  return type && /date|time/.test(type) ? writer.value(expression) : writer.display(expression);
}

function wholeArgument(writer: Writer, expression: Expression): string {
  if (expression.kind !== "binary" || expression.operator !== "/") return writer.scalar(expression);
  const { left, right } = expression;
  return generateWholeQuotient(
    writer,
    writer.inOrder([() => writer.scalar(left), () => writer.scalar(right)]),
  );
}

function templateArgument(writer: Writer, expression: Expression): string {
  const parts = expression.kind === "string" ? expression.parts : [expression];
  const pieces = writer.inOrder(
    parts.map((part) => () => {
      if (typeof part === "string") return writer.constant(readGold(part));
      return `{ value: ${writer.display(part)} }`;
    }),
  );
  return `[${pieces.join(", ")}]`;
}

function plainString(expression: Expression): string | undefined {
  if (expression.kind !== "string" || expression.parts.length !== 1) return undefined;
  return expression.parts.find((part) => typeof part === "string");
}

function entityArgument(writer: Writer, expression: Expression): string {
  const { structure } = writer.unit;
  const name = bareWord(writer, expression) ?? plainString(expression);
  if (name === undefined || name === "*") return writer.value(expression);
  if (structure.findEntity(name)) return writer.constant(name.toUpperCase());
  if (expression.kind === "name" && writer.findField(name)) return writer.value(expression);
  writer.warnUnknown(
    expression.at,
    "entity",
    name,
    structure.entities.map((entity) => entity.name),
  );
  return writer.constant(name);
}

function fieldArgument(writer: Writer, name: string, { at }: Expression): string {
  const field = writer.findField(name);
  if (!field) writer.warnUnknown(at, "field", name, namesInScope(writer, name));
  return writer.constant(field ? fieldName(field) : name);
}
