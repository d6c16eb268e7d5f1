// Generates the clauses of `read` and `selectdb`. A `u_where` becomes a tree for the database to
// evaluate, with the values of its operands filled in.
import { isRelation } from "../operators.js";
import type { Expression, OfKind } from "../syntax.js";
import type { Writer } from "./writer.js";

export function generateQuery(writer: Writer, query: OfKind<Expression, "query">): string {
  const parts = [`selections: ${writer.constant(query.selections)}`];
  if (query.where) parts.push(`where: ${generateCriterion(writer, query.where)}`);
  if (query.orderBy) parts.push(`orderBy: ${writer.value(query.orderBy)}`);
  return `{ ${parts.join(", ")} }`;
}

function generateCriterion(writer: Writer, expression: Expression): string {
  if (expression.kind === "not") {
    return `{ kind: "not", operand: ${generateCriterion(writer, expression.operand)} }`;
  }
  if (expression.kind === "binary") {
    const { operator, left, right } = expression;
    const sides = (generate: typeof generateCriterion): string =>
      `left: ${generate(writer, left)}, right: ${generate(writer, right)}`;
    if (operator === "&" || operator === "|")
      return `{ kind: "${operator}", ${sides(generateCriterion)} }`;
    if (isRelation(operator))
      return `{ kind: "compare", relation: "${operator}", ${sides(generateOperand)} }`;
  }
  return writer.error(expression.at, "u_where takes comparisons, joined by &, | and !");
}

function generateOperand(writer: Writer, expression: Expression): string {
  const value = `value: ${writer.value(expression)}`;
  if (expression.kind !== "name" || writer.findLocal(expression.name)) return `{ ${value} }`;
  const field = writer.findField(expression.name);
  const code = field
    ? writer.constant(field)
    : writer.frame("findField", writer.constant(expression.name));
  return `{ field: ${code}, ${value} }`;
}
