// Generates the JavaScript for an expression.
import { negate } from "../../values/arithmetic.js";
import { toBoolean } from "../../values/convert.js";
import { parseNumeric, wholeNumberText } from "../../values/decimal.js";
import { divideNumerics } from "../../values/division.js";
import { extractCount, extractRange, findExtractor } from "../../values/extraction.js";
import { readGold } from "../../values/gold.js";
import {
  TICKS_PER_DAY,
  TICKS_PER_HOUR,
  TICKS_PER_MINUTE,
  TICKS_PER_SECOND,
} from "../../values/moment.js";
import { Pattern } from "../../values/pattern.js";
import { ProcError } from "../../values/proc-error.js";
import { isRelation } from "../operators.js";
import type { Expression, OfKind } from "../syntax.js";
import { displayAny, displayKeepingLong } from "../variable-types.js";
import { generateRead, generateScalarRead } from "./access.js";
import { choose, generateArithmetic, generateRelation, withOperand } from "./arithmetic.js";
import { generateFunction } from "./builtin-calls.js";
import { generateCall, generateInvocation } from "./module-calls.js";
import { findPlace, isScalarPlace } from "./places.js";
import { staticType } from "./static-types.js";
import { generateText } from "./texts.js";
import type { Writer } from "./writer.js";

const TICKS_PER_UNIT: Readonly<Record<string, number>> = {
  d: TICKS_PER_DAY,
  h: TICKS_PER_HOUR,
  n: TICKS_PER_MINUTE,
  s: TICKS_PER_SECOND,
  t: 1,
};

export function generateValue(writer: Writer, expression: Expression): string {
  switch (expression.kind) {
    case "number":
      return literal(writer, expression, () => parseNumeric(expression.digits));
    case "duration":
      return literal(writer, expression, () =>
        divideNumerics(ticksOf(expression.parts), TICKS_PER_DAY),
      );
    case "string":
      return generateText(writer, expression.parts);
    case "pattern":
      return generatePattern(writer, expression);
    case "function":
      return generateFunction(writer, expression);
    case "call":
      return generateCall(writer, expression);
    case "invoke":
      return generateInvocation(writer, expression);
    case "access":
      return generateRead(writer, expression);
    case "not":
      return `!${writer.condition(expression.operand)}`;
    case "negate":
      return generateNegation(writer, expression.operand);
    case "binary":
      return generateBinary(writer, expression);
    case "extract":
      return generateExtraction(writer, expression);
    default:
      return (
        findPlace(writer, expression)?.read() ?? writer.error(expression.at, "expected a value")
      );
  }
}

export function generateScalar(writer: Writer, expression: Expression): string {
  if (expression.kind === "access") return generateScalarRead(writer, expression);
  return writer.value(expression);
}

export function generateCondition(writer: Writer, expression: Expression): string {
  const value = writer.value(expression);
  return staticType(writer, expression) === "boolean" ? value : writer.apply(toBoolean, value);
}

export function generateDisplay(writer: Writer, expression: Expression): string {
  const type = staticType(writer, expression);
  if (type === "string") return writer.value(expression);
  const place = findPlace(writer, expression);
  if (place?.display) return place.display();
  return withOperand(place?.read() ?? writer.scalar(expression), (value) => {
    const general = writer.apply(displayAny, value, "locale");
    if (type === "numeric")
      return choose([value], "number", writer.apply(wholeNumberText, value), general);
    return choose([value], "string", value, general);
  });
}

function generateNegation(writer: Writer, operand: Expression): string {
  const value = writer.value(operand);
  return /^[1-9]\d*$/.test(value) ? `-${value}` : writer.apply(negate, value);
}

function literal(writer: Writer, expression: Expression, evaluate: () => unknown): string {
  try {
    return writer.constant(evaluate() ?? 0);
  } catch (error) {
    if (error instanceof ProcError) return writer.error(expression.at, error.description);
    throw error;
  }
}

function ticksOf(parts: readonly [string, string][]): number {
  return parts.reduce(
    (sum, [count, unit]) => sum + Number(count) * (TICKS_PER_UNIT[unit.toLowerCase()] ?? 0),
    0,
  );
}

function generatePattern(writer: Writer, expression: OfKind<Expression, "pattern">): string {
  const { parts } = expression;
  if (!parts.every((part) => typeof part === "string")) {
    return writer.apply(Pattern.fromSyntax, generateText(writer, parts));
  }
  return literal(writer, expression, () => Pattern.fromSyntax(readGold(parts.join(""))));
}

function generateBinary(
  writer: Writer,
  { operator, left, right }: OfKind<Expression, "binary">,
): string {
  if (operator === "&" || operator === "|") {
    const first = writer.condition(left);
    return writer.shortCircuit(first, operator === "&" ? "&&" : "||", () =>
      writer.condition(right),
    );
  }
  if (!isRelation(operator)) {
    const operands = writer.inOrder([() => writer.scalar(left), () => writer.scalar(right)]);
    return generateArithmetic(writer, operator, operands);
  }
  // Two Structs are compared member by member, and not by their values.
  const operand = (side: Expression, other: Expression): string =>
    side.kind === "access" && isNeverStruct(writer, other)
      ? writer.scalar(side)
      : writer.value(side);
  const operands = writer.inOrder([() => operand(left, right), () => operand(right, left)]);
  const isOnText = [left, right].some((side) => isLikelyText(writer, side));
  return generateRelation(writer, operator, operands, isOnText ? "string" : "number");
}

function isLikelyText(writer: Writer, expression: Expression): boolean {
  const type = staticType(writer, expression);
  if (type) return type === "string" || type === "text";
  return expression.kind === "name" && writer.findField(expression.name)?.type === "string";
}

function isNeverStruct(writer: Writer, expression: Expression): boolean {
  const isComputed = ["number", "string", "binary"].includes(expression.kind);
  return isComputed || isScalarPlace(writer, expression);
}

function generateExtraction(writer: Writer, expression: OfKind<Expression, "extract">): string {
  const { source, start, separator, end } = expression;
  const word = start.kind === "name" ? start.name : "";
  const takesArgument = separator === "," && /^#?r(ound)?$/i.test(word);
  const extractor = separator === undefined || takesArgument ? findExtractor(word) : undefined;
  if (extractor && writer.findLocal(word)) {
    const advice = `write [#${word}] for the code, or [${word} + 0] for the variable`;
    writer.unit.faults.warning(start.at, `${word} is taken as an extraction code here; ${advice}`);
  }
  if (extractor) {
    const [value = "null", argument = "0"] = writer.values(end ? [source, end] : [source]);
    return writer.apply(extractor, value, argument, "locale");
  }
  if (word.startsWith("#")) {
    writer.unit.faults.warning(start.at, `there is no extraction code ${word}; it is left out`);
    return writer.value(source);
  }
  const operands = writer.inOrder([
    () => writer.apply(displayKeepingLong, writer.scalar(source), "locale"),
    ...(end ? [start, end] : [start]).map((position) => () => writer.value(position)),
  ]);
  return writer.apply(separator === ":" ? extractCount : extractRange, ...operands);
}
