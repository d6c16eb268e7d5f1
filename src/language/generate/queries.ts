// Generates the clauses of `read` and `selectdb`. A `u_where` becomes a tree for the database to
// evaluate, with the values of its operands filled in.
import { isRelation } from "../operators.js";
import type { QueryClauses } from "../query.js";
import type { Expression, OfKind } from "../syntax.js";
import type { Writer } from "./writer.js";

/** The property of QueryClauses that each keyword fills. */
const PROPERTIES: Readonly<Record<string, keyof QueryClauses | undefined>> = {
  u_where: "where",
  u_condition: "condition",
  where: "native",
  options: "options",
  "order by": "orderBy",
};

const ONLY_FOR_READ = ["options", "order by"];

export function generateQuery(writer: Writer, query: OfKind<Expression, "query">): string {
  const { selections, clauses = [] } = query;
  const parts = [`selections: ${writer.constant(selections)}`];
  const seen = new Set<string>();
  for (const { keyword, value } of clauses) {
    const kind = keyword.replace("u_condition", "u_where");
    if (seen.has(kind)) writer.error(value.at, `${keyword} cannot follow another ${kind} clause`);
    if (selections.length > 0 && ONLY_FOR_READ.includes(keyword)) {
      writer.error(value.at, `selectdb takes no ${keyword}`);
    }
    seen.add(kind);
    warnIfIdle(writer, keyword, value);
    const property = PROPERTIES[keyword];
    if (property === "where")
      parts.push(`where: ${generateCriterion(writer, value, selections.length === 0)}`);
    else if (property) parts.push(`${property}: ${writer.keep(writer.value(value))}`);
  }
  const native = clauses.find(({ keyword }) => keyword === "where");
  if (native && seen.has("u_where"))
    writer.unit.faults.warning(
      native.value.at,
      "Uniface takes either where or u_where; here both apply",
    );
  const paging = clauses.find(
    ({ keyword, value }) => keyword === "options" && /\boffset\s*=/i.test(literalText(value)),
  );
  if (paging && !seen.has("order by"))
    writer.unit.faults.warning(paging.value.at, "an offset needs an order by");
  return `{ ${parts.join(", ")} }`;
}

/** What a string constant says apart from its substitutions. */
function literalText(value: Expression): string {
  const parts = value.kind === "string" ? value.parts : [];
  return parts.filter((part) => typeof part === "string").join(" ");
}

/**
 * Warns of clauses without effect here: they choose how a database without SQL searches, and how Uniface caches hits.
 */
function warnIfIdle(writer: Writer, keyword: string, value: Expression): void {
  const text = keyword === "options" ? literalText(value) : "";
  const idle = keyword === "using" ? keyword : /\b(index|cache)(?=\s*=)/i.exec(text)?.[0];
  if (idle)
    writer.unit.faults.warning(
      value.at,
      `${idle} has no effect: an SQL database decides that itself`,
    );
}

/** Only `read` is sure to name the component's fields; `selectdb` may ask about any entity. */
function generateCriterion(writer: Writer, expression: Expression, checksNames: boolean): string {
  if (expression.kind === "not") {
    return `{ kind: "not", operand: ${generateCriterion(writer, expression.operand, checksNames)} }`;
  }
  if (expression.kind === "binary") {
    const { operator, left, right } = expression;
    const sides = (generate: typeof generateCriterion): string =>
      `left: ${generate(writer, left, checksNames)}, right: ${generate(writer, right, checksNames)}`;
    if (operator === "&" || operator === "|")
      return `{ kind: "${operator}", ${sides(generateCriterion)} }`;
    if (isRelation(operator))
      return `{ kind: "compare", relation: "${operator}", ${sides(generateOperand)} }`;
  }
  if (expression.kind === "name") {
    const left = generateOperand(writer, expression, checksNames);
    return `{ kind: "compare", relation: "=", left: ${left}, right: { value: 1 } }`;
  }
  return writer.error(expression.at, "u_where takes comparisons, joined by &, | and !");
}

function generateOperand(writer: Writer, expression: Expression, checksNames: boolean): string {
  if (expression.kind !== "name") return `{ value: ${writer.keep(writer.value(expression))} }`;
  const name = `name: ${writer.constant(expression.name)}`;
  if (writer.findLocal(expression.name)) {
    return `{ ${name}, isVariable: true, value: ${writer.keep(writer.value(expression))} }`;
  }
  // The code is generated only for its warning about an unknown name. The statement looks the name up itself.
  if (checksNames) writer.value(expression);
  return `{ ${name} }`;
}
