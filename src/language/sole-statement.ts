// Most read, write and delete triggers hold one statement, and at most a test for its failure. While that
// statement succeeds, no program can tell whether such a trigger ran or its work was done for it.
import type { Block, Expression, ModuleSyntax, Statement } from "./syntax.js";

const ROW_STATEMENTS = ["read", "write", "delete"];
/** The functions that are 0 after a statement has succeeded. */
const OUTCOMES = /^\$?(status|procerror)$/i;
/** The relations that do not hold between 0 and 0. */
const UNEQUAL = ["<", ">", "!="];

/**
 * `read`, `write` or `delete`, if the module starts with that, and does nothing more and gives 0 whenever the
 * statement succeeds with a status of 0.
 */
export function soleStatementOf({ body, parameters, returns }: ModuleSyntax): string | undefined {
  const [first, ...rest] = body;
  if (first?.kind !== "command" || first.qualifiers.length > 0) return undefined;
  if (parameters.length > 0 || returns || !isIdleAfterSuccess(rest)) return undefined;
  const name = first.name.toLowerCase();
  return ROW_STATEMENTS.includes(name) && !hasCall(first.values) ? name : undefined;
}

/** The clauses of a `read` are worked out for each row, and a module that they call could count that. */
function hasCall(part: unknown): boolean {
  if (typeof part !== "object" || part === null) return false;
  if ("kind" in part && (part.kind === "call" || part.kind === "invoke")) return true;
  return Object.values(part).some(hasCall);
}

function isIdleAfterSuccess(block: Block): boolean {
  const next = block.find((statement) => !isForFailure(statement));
  if (!next || next.kind === "done") return true;
  return next.kind === "return" && (!next.value || isZeroAfterSuccess(next.value));
}

function isForFailure(statement: Statement): boolean {
  if (statement.kind !== "if" || statement.otherwise.length > 0) return false;
  return statement.branches.every(({ tests }) => tests.every(isFalseAfterSuccess));
}

function isFalseAfterSuccess(test: Expression): boolean {
  if (test.kind !== "binary") return isZeroAfterSuccess(test);
  return UNEQUAL.includes(test.operator) && [test.left, test.right].every(isZeroAfterSuccess);
}

function isZeroAfterSuccess(value: Expression): boolean {
  if (value.kind === "number") return value.digits === "0";
  return value.kind === "function" && value.values.length === 0 && OUTCOMES.test(value.name);
}
