// Looks through compiled modules for what compiles and yet cannot work. It gives only warnings,
// and only `check` and the language server run it, so it costs a start or a run nothing.
import type { CompiledUnit } from "../language/compiler.js";
import { builtinNamed } from "../language/older-forms.js";
import type { Expression, Statement } from "../language/syntax.js";
import { fieldName } from "../sources/structure.js";
import { parseNumeric } from "../values/decimal.js";
import { checkArguments } from "./names/arguments.js";
import { ModuleScope } from "./names/module-scope.js";
import { checkQuery } from "./names/queries.js";
import type { Targets } from "./names/targets.js";

type SyntaxNode = Expression | Statement;

const ARITHMETIC = ["+", "-", "*", "/", "%"];

/** `file` is the source that is being checked; the modules may come from its includes and models too. */
export function checkModules(targets: Targets, file: string, { unit, drafts }: CompiledUnit): void {
  // A line with an error may have declared the names that now seem unknown.
  const seesAllNames =
    unit.structure.entities.length === 0 && unit.open && unit.faults.errors.length === 0;
  for (const draft of drafts) {
    const scope = new ModuleScope(unit, draft, targets.names);
    // The compiler leaves the names of a global proc or a menu for run time. The scope does not.
    if (seesAllNames) scope.block(draft.syntax.body);
    const nodes = nodesOf(draft.syntax.body);
    for (const node of nodes) checkNode(scope, targets, node);
    checkHiddenFields(scope, file, nodes);
  }
}

/** A long chain of operators is too deep a tree for a recursion. */
export function nodesOf(body: object): SyntaxNode[] {
  const [nodes, waiting]: [SyntaxNode[], object[]] = [[], [body]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if ("kind" in next && "at" in next) nodes.push(next as SyntaxNode);
    for (const [key, part] of Object.entries(next) as [string, unknown][])
      if (key !== "at" && typeof part === "object" && part !== null) waiting.push(part);
  }
  return nodes;
}

function checkNode(scope: ModuleScope, targets: Targets, node: SyntaxNode): void {
  if (node.kind === "command" || node.kind === "function") {
    const builtin = builtinNamed(scope.unit.builtins, node.name);
    if (node.kind === "command") checkQuery(scope, targets.program, node);
    // The entity of a selectdb need not be the component's, and has been checked with its query.
    if (builtin && builtin.name !== "selectdb") checkArguments(scope, targets, builtin, node);
  } else if (node.kind === "indirect") {
    checkFieldName(scope, node.operand, false);
  } else if (node.kind === "binary" && ARITHMETIC.includes(node.operator)) {
    for (const operand of [node.left, node.right]) checkNumber(scope, operand, node.operator);
  } else if (node.kind === "negate") {
    checkNumber(scope, node.operand, "-");
  } else if (node.kind === "assign") {
    const { target, operator, value } = node;
    if (operator) checkNumber(scope, value, operator);
    if (target.kind === "function" && target.name.toLowerCase() === "$prompt")
      checkFieldName(scope, value, true);
  }
}

function checkFieldName(scope: ModuleScope, expression: Expression, takesWord: boolean): void {
  const name = scope.literalOf(expression, takesWord);
  if (name) scope.checkField(name, expression.at);
}

function checkNumber(scope: ModuleScope, operand: Expression, operator: string): void {
  if (operand.kind !== "string") return;
  // A substitution may well be a number, so a digit stands in for it.
  const text = operand.parts.map((part) => (typeof part === "string" ? part : "1")).join("");
  if (text === "" || parseNumeric(text.trim()) !== undefined) return;
  const advice = operator === "+" ? "; $concat joins texts" : "";
  scope.warn(operand.at, `this text is no number, but ${operator} takes it for one${advice}`);
}

/**
 * The compiler warns of a variable that hides a field. A parameter is often named after its field on
 * purpose, so it gets a warning only in a module that never writes the field's name in full.
 */
function checkHiddenFields(scope: ModuleScope, file: string, nodes: readonly SyntaxNode[]): void {
  const { entity, syntax } = scope.draft;
  for (const { target } of syntax.parameters) {
    const local = target.kind === "name" ? scope.findLocal(target.name) : undefined;
    const field = local && scope.unit.structure.findField(local.name, entity);
    // The author of an include cannot know the fields of each component that uses it.
    if (!field || target.at.file !== file) continue;
    const isInFull = (node: SyntaxNode): boolean =>
      node.kind === "name" && node.name.toUpperCase().startsWith(`${field.name}.`);
    if (!nodes.some(isInFull))
      scope.warn(target.at, `this parameter hides the field ${fieldName(field)}`);
  }
}
