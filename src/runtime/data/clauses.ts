// Completes the clauses of a query at run time: the values of names, and the text of `u_condition`.
import { isRelation } from "../../language/operators.js";
import { parseExpression } from "../../language/parser.js";
import type { Criterion, CriterionOperand, QueryClauses } from "../../language/query.js";
import type { Expression } from "../../language/syntax.js";
import { fieldName } from "../../sources/structure.js";
import { FaultList } from "../../text/fault.js";
import { toText } from "../../values/convert.js";
import { ProcError } from "../../values/proc-error.js";
import { evaluate } from "../execution/evaluation.js";
import type { Frame } from "../execution/frame.js";

export async function resolveClauses(frame: Frame, clauses: QueryClauses): Promise<QueryClauses> {
  const text = toText(clauses.condition ?? "").trim();
  const where = text === "" ? clauses.where : await criterionOf(frame, parse(frame, text));
  return { ...clauses, where: where && withFieldValues(frame, where) };
}

function parse(frame: Frame, text: string): Expression {
  const faults = new FaultList();
  const expression = parseExpression(text, frame.module.position, faults);
  if (expression) return expression;
  throw new ProcError(
    "UPROCERR_SYNTAX",
    `In the u_condition ${text}: ${faults.errors[0]?.message}`,
  );
}

async function criterionOf(frame: Frame, expression: Expression): Promise<Criterion> {
  if (expression.kind === "not")
    return { kind: "not", operand: await criterionOf(frame, expression.operand) };
  if (expression.kind === "binary") {
    const { operator, left, right } = expression;
    if (operator === "&" || operator === "|") {
      return {
        kind: operator,
        left: await criterionOf(frame, left),
        right: await criterionOf(frame, right),
      };
    }
    if (isRelation(operator)) {
      return {
        kind: "compare",
        relation: operator,
        left: await operandOf(frame, left),
        right: { ...(await operandOf(frame, right)), isEvaluated: true },
      };
    }
  }
  if (expression.kind === "name") {
    return {
      kind: "compare",
      relation: "=",
      left: await operandOf(frame, expression),
      right: { value: 1 },
    };
  }
  throw new ProcError("UPROCERR_EXPRESSION", "u_condition takes comparisons, joined by &, | and !");
}

async function operandOf(frame: Frame, expression: Expression): Promise<CriterionOperand> {
  if (expression.kind !== "name") return { value: await evaluate(frame, expression) };
  const variable = frame.variable(expression.name);
  return { name: expression.name, isVariable: variable !== undefined, value: variable?.value };
}

function withFieldValues(frame: Frame, criterion: Criterion): Criterion {
  if (criterion.kind === "not")
    return { ...criterion, operand: withFieldValues(frame, criterion.operand) };
  if (criterion.kind !== "compare") {
    const [left, right] = [
      withFieldValues(frame, criterion.left),
      withFieldValues(frame, criterion.right),
    ];
    return { ...criterion, left, right };
  }
  // A bare name on the left is first of all a column; on the right it is the field that it would be anywhere.
  const left = { ...withFieldValue(frame, criterion.left), name: criterion.left.name };
  return { ...criterion, left, right: withFieldValue(frame, criterion.right) };
}

function withFieldValue(frame: Frame, operand: CriterionOperand): CriterionOperand {
  const field =
    operand.name === undefined || operand.isVariable ? undefined : frame.findField(operand.name);
  return field ? { name: fieldName(field), value: frame.field(field) } : operand;
}
