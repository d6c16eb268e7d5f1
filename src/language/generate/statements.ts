// Generates the JavaScript for statements.
import { toStatus } from "../../values/convert.js";
import { replaceReference } from "../../values/counting.js";
import { findDataType } from "../../values/value.js";
import { builtinNamed } from "../older-forms.js";
import type { Block, Branch, Call, Expression, OfKind, Statement } from "../syntax.js";
import { generateWrite } from "./access.js";
import { generateArgument } from "./arguments.js";
import { generateArithmetic, generateRelation } from "./arithmetic.js";
import { generateCommand, generateFunctionAssignment } from "./builtin-calls.js";
import { generateJump } from "./labels.js";
import { generateLoop } from "./loops.js";
import { generateCall, generateInvocation, generatePropertyAssignment } from "./module-calls.js";
import { findPlace, holdsHandles, isScalarPlace } from "./places.js";
import { generateGivingWay } from "./sharing.js";
import { staticType, typeOfOperation } from "./static-types.js";
import { generateStop } from "./stepping.js";
import { generateExtension } from "./texts.js";
import { generateTry } from "./try.js";
import type { Assigning, Writer } from "./writer.js";

export function generateBlock(writer: Writer, block: Block): void {
  for (const statement of block) {
    writer.releaseTemporaries();
    writer.emit(writer.mark(statement.at));
    generateGivingWay(writer);
    generateStop(writer, statement, () => generateStatement(writer, statement));
  }
}

export function generateAssignment(
  writer: Writer,
  target: Expression,
  value: string,
  how: Assigning = {},
): void {
  if (target.kind === "function") return generateFunctionAssignment(writer, target, value);
  if (target.kind === "access") return generateWrite(writer, target, value);
  if (target.kind === "invoke") return generatePropertyAssignment(writer, target, value);
  const place = findPlace(writer, target);
  if (place) place.write(value, how);
  else writer.error(target.at, "only a variable or a field can be given a value");
}

function generateStatement(writer: Writer, statement: Statement): void {
  switch (statement.kind) {
    case "assign":
      return generateCompute(writer, statement);
    case "command":
      if (statement.name.toLowerCase() === "throw") checkThrow(writer, statement);
      if (statement.name.toLowerCase() === "debug") writer.startsDebugger = true;
      return generateCommand(writer, statement);
    case "callStatement":
      return generateCallStatement(writer, statement.call);
    case "invocation":
      return setStatus(writer, generateInvocation(writer, statement.call));
    case "goto":
    case "label":
      return generateJump(writer, statement);
    case "return":
      return generateReturn(writer, statement.value);
    case "done":
      return writer.leave("session.status");
    case "break":
      return writer.emit(
        writer.exits.loop ?? writer.error(statement.at, "break is outside any loop"),
      );
    case "rethrow":
      return writer.emit(
        `throw ${writer.caught ?? writer.error(statement.at, "rethrow is outside any catch block")}`,
      );
    case "if":
      return generateBranches(writer, statement, (test) => writer.condition(test));
    case "selectcase":
      return generateSelection(writer, statement);
    case "try":
      return generateTry(writer, statement);
    default:
      return generateLoop(writer, statement);
  }
}

function generateReturn(writer: Writer, value: Expression | undefined): void {
  writer.leave(`${value ? writer.value(value) : "0"}; session.failure = undefined`);
}

function setStatus(writer: Writer, value: string): void {
  writer.emit(`session.status = ${writer.apply(toStatus, value)}`);
}

/** Generates a `call` statement. A handle or Struct that is returned and not kept has to be released. */
function generateCallStatement(writer: Writer, call: Call): void {
  const result = writer.keep(generateCall(writer, call));
  setStatus(writer, result);
  const callee = writer.findCallee(call);
  const type = findDataType(callee?.syntax.returns?.name ?? "");
  if (!callee || (type && holdsHandles(type)))
    writer.wait(writer.apply(replaceReference, result, result));
}

function checkThrow({ tryDepth, draft, unit }: Writer, { at }: Statement): void {
  if (tryDepth > 0 || draft.syntax.throws) return;
  unit.faults.warning(at, "throw belongs in a try block, or in a module that says throws");
}

function generateCompute(writer: Writer, statement: OfKind<Statement, "assign">): void {
  const { target, qualifiers, operator, value } = statement;
  for (const { name, at } of qualifiers) {
    if (name.toLowerCase() !== "init")
      writer.error(at, `an assignment takes only /init, not /${name}`);
  }
  const initial = qualifiers.length > 0;
  if (operator) {
    const operands = writer.inOrder([() => writer.scalar(target), () => writer.scalar(value)]);
    const type = typeOfOperation(writer, { operator, left: target, right: value });
    return writer.assign(target, generateArithmetic(writer, operator, operands), { initial, type });
  }
  const format = target.kind === "register" ? findPlace(writer, value)?.format : undefined;
  const extension = generateExtension(writer, target, value);
  const type = extension ? "text" : staticType(writer, value);
  const code = extension ?? generateAssigned(writer, target, value);
  writer.assign(target, code, { initial, type, format });
}

function generateAssigned(writer: Writer, target: Expression, value: Expression): string {
  if (target.kind === "function") {
    const builtin = builtinNamed(writer.unit.builtins, target.name);
    return generateArgument(writer, value, builtin?.assignment?.type ?? "any");
  }
  if (value.kind === "access" && isScalarPlace(writer, target)) return writer.scalar(value);
  return writer.value(value);
}

function generateSelection(writer: Writer, statement: OfKind<Statement, "selectcase">): void {
  const subject = writer.hiddenVariable();
  writer.emit(`${subject} = ${writer.value(statement.subject)}`);
  generateBranches(writer, statement, (test) => {
    const likely = test.kind === "string" ? "string" : "number";
    return generateRelation(writer, "=", [subject, writer.value(test)], likely);
  });
}

function generateBranches(
  writer: Writer,
  statement: OfKind<Statement, "if" | "selectcase">,
  generateTest: (test: Expression) => string,
): void {
  const generateTests = ({ at, tests: [first, ...others] }: Branch): string =>
    others.reduce(
      (earlier, test) => writer.shortCircuit(earlier, "||", () => generateTest(test)),
      first ? generateTest(first) : writer.error(at, "case needs a value"),
    );
  const arms = statement.branches.map((branch) => ({
    test(): string {
      writer.releaseTemporaries();
      if (branch.at === statement.at) return generateTests(branch);
      return writer.inOrder([() => writer.mark(branch.at), () => generateTests(branch)]).join(", ");
    },
    body: () => writer.block(branch.body),
  }));
  writer.branch(arms, () => writer.block(statement.otherwise));
}
