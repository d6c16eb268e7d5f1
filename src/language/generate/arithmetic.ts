// Generates operators. Whole numbers are most of what programs count with, so each use gets its own
// code for them, which V8 then fits to the numbers that it sees there.
import { ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";
import type { Context } from "../context.js";
import { ARITHMETIC, relationOf } from "../operators.js";
import type { ArithmeticOperator, RelationalOperator } from "../syntax.js";
import { isSimple } from "./emitter.js";
import type { Writer } from "./writer.js";

type Operands = readonly [left: string, right: string];
type PrimitiveType = "number" | "string";

/** The largest number that V8 keeps in a 32-bit register. */
const MAX_SMALL = 0x7fffffff;

export function generateArithmetic(
  writer: Writer,
  operator: ArithmeticOperator,
  operands: Operands,
): string {
  return withOperands(writer, operands, (left, right) => {
    const general = generateGeneral(writer, operator, left, right);
    const tests = typeTests([left, right], "number");
    if (!tests) return general;
    if (operator === "%" || operator === "/") {
      // Once it had met a larger number or a fraction here, V8 would divide all numbers here as doubles.
      const areSmall = [
        ...tests,
        `${left} === (sum = ${left} & ${MAX_SMALL})`,
        ...divisorTests(right),
      ];
      if (operator === "/") areSmall.push(`sum % ${right} === 0`);
      return `${areSmall.join(" && ")} ? sum ${operator} ${right} : ${general}`;
    }
    // Adding zero turns JavaScript's -0 into 0.
    const sum = `sum = ${left} ${operator} ${right}${operator === "*" ? " + 0" : ""}`;
    const isExact = writer.apply(Number.isSafeInteger as () => boolean, sum);
    return `${[...tests, isExact].join(" && ")} ? sum : ${general}`;
  });
}

/** Generates a division of which only the whole part is wanted, so that its 38 digits need not be worked out. */
export function generateWholeQuotient(writer: Writer, operands: Operands): string {
  return withOperands(writer, operands, (left, right) => {
    const general = generateGeneral(writer, "/", left, right);
    const tests = typeTests([left, right], "number");
    // For safe integers, a quotient is never rounded up to a whole number.
    const quick = `Math.trunc(${left} / ${right}) + 0`;
    return tests ? `${[...tests, `${right} !== 0`].join(" && ")} ? ${quick} : ${general}` : general;
  });
}

function generateGeneral(
  writer: Writer,
  operator: ArithmeticOperator,
  left: string,
  right: string,
): string {
  const calculate = ARITHMETIC[operator];
  const stops = writer.unit.dialect.stopsOnDivisionByZero || (operator !== "/" && operator !== "%");
  if (stops) return writer.apply(calculate, left, right);
  return writer.apply(zeroOnFailure, "frame", writer.constant(calculate), left, right);
}

/** Generates a comparison, with a fast path for operands of the type `likely`. */
export function generateRelation(
  writer: Writer,
  relation: RelationalOperator,
  operands: Operands,
  likely: PrimitiveType,
): string {
  const compare = relationOf(relation, writer.unit.dialect);
  const operator = { "=": "===", "!=": "!==" }[relation as string] ?? relation;
  return withOperands(writer, operands, (left, right) => {
    const general = writer.apply(compare, left, right, "locale");
    return choose([left, right], likely, `${left} ${operator} ${right}`, general);
  });
}

/** Generates code that evaluates `quick` if all the simple operands have the type, and otherwise `general`. */
export function choose(
  operands: readonly string[],
  type: PrimitiveType,
  quick: string,
  general: string,
): string {
  const tests = typeTests(operands, type);
  if (!tests) return general;
  return tests.length === 0 ? quick : `${tests.join(" && ")} ? ${quick} : ${general}`;
}

/** Evaluates the operands once and in order, for `use` to name as often as it likes. */
export function withOperands(
  writer: Writer,
  [left, right]: Operands,
  use: (left: string, right: string) => string,
): string {
  if (isSimple(right)) return withOperand(left, (name) => use(name, right));
  if (isSimple(left)) return withOperand(right, (name) => use(left, name));
  const kept = writer.temporary();
  return `(${kept} = ${left}, ${withOperand(right, (name) => use(kept, name))})`;
}

/** Evaluates an operand once. `use` must evaluate no other operand, since that may take the same name. */
export function withOperand(operand: string, use: (name: string) => string): string {
  return isSimple(operand) ? `(${use(operand)})` : `(a = ${operand}, ${use("a")})`;
}

/** Returns the tests that the operands have this type; undefined if one is a constant of another type. */
function typeTests(operands: readonly string[], type: PrimitiveType): string[] | undefined {
  const variables = operands.filter((operand) => /^(a|[hvt]\d+)$/.test(operand));
  const literal = type === "number" ? /^-?\d/ : /^"/;
  if (operands.some((operand) => !variables.includes(operand) && !literal.test(operand)))
    return undefined;
  return variables.map((operand) => `typeof ${operand} === "${type}"`);
}

function divisorTests(divisor: string): string[] {
  return Number(divisor) > 0 ? [] : [`${divisor} > 0`];
}

function zeroOnFailure(
  frame: Context,
  calculate: (left: Value, right: Value) => Value,
  left: Value,
  right: Value,
): Value {
  try {
    return calculate(left, right);
  } catch (error) {
    if (!(error instanceof ProcError)) throw error;
    frame.fail(error);
    return 0;
  }
}
