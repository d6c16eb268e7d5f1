// Generates loops. Each iteration burns fuel, so that a long loop lets signals and other sessions run.
// A goto to a label inside a loop enters its body with all variables as they were.
import { toInteger, toNumeric } from "../../values/convert.js";
import { compareNumerics } from "../../values/decimal.js";
import { idPart, valuePart } from "../../values/list.js";
import type { Value } from "../../values/value.js";
import type { Expression, OfKind, Statement } from "../syntax.js";
import { generateArgument } from "./arguments.js";
import { choose, generateArithmetic, withOperands } from "./arithmetic.js";
import { staticType, typeOfOperation } from "./static-types.js";
import type { Writer } from "./writer.js";

type Loop = OfKind<Statement, "while" | "repeat" | "for" | "forlist" | "forentity">;

interface LoopParts {
  /** Generates the condition for an iteration. */
  readonly test?: () => string;
  /** These generate what each iteration does before and after the body. */
  readonly enter?: () => void;
  readonly advance?: () => void;
}

export function generateLoop(writer: Writer, loop: Loop): void {
  switch (loop.kind) {
    case "while":
      return generateIterations(writer, loop, { test: () => writer.condition(loop.condition) });
    case "repeat":
      return generateIterations(writer, loop, { advance: () => until(writer, loop.condition) });
    case "for":
      return generateCounting(writer, loop);
    case "forlist":
      return generateListWalk(writer, loop);
    case "forentity":
      return generateEntityWalk(writer, loop);
  }
}

function generateIterations(writer: Writer, loop: Loop, { test, enter, advance }: LoopParts): void {
  const { exits } = writer;
  writer.exits = { ...exits, loop: "break" };
  writer.enclose("for (;;) {", () => {
    if (test) {
      writer.emit(writer.mark(loop.at));
      writer.emit(`if (!${test()}) break`);
    }
    writer.releaseTemporaries();
    writer.burnFuel();
    enter?.();
    writer.block(loop.body);
    writer.releaseTemporaries();
    advance?.();
  });
  writer.exits = exits;
}

function until(writer: Writer, condition: Expression): void {
  writer.emit(writer.mark(condition.at));
  writer.emit(`if (${writer.condition(condition)}) break`);
}

/** Generates a counting loop. Its end and step are evaluated in every iteration, because the body may change them. */
function generateCounting(writer: Writer, loop: OfKind<Loop, "for">): void {
  const { counter, start, end, at } = loop;
  const step = loop.step ?? { kind: "number", digits: "1", at };
  writer.assign(counter, writer.value(start), { type: staticType(writer, start) });
  generateIterations(writer, loop, {
    test: () => (end ? generateWithin(writer, counter, end, step) : "true"),
    advance() {
      const operands = writer.inOrder([() => writer.value(counter), () => writer.value(step)]);
      const type = typeOfOperation(writer, { operator: "+", left: counter, right: step });
      writer.assign(counter, generateArithmetic(writer, "+", operands), { type });
    },
  });
}

function generateWithin(
  writer: Writer,
  counter: Expression,
  end: Expression,
  step: Expression,
): string {
  const [current, last, stride] = writer.inOrder([
    () => writer.value(counter),
    () => writer.value(end),
    () => writer.value(step),
  ]);
  if (!/^-?\d+$/.test(stride)) return writer.apply(isWithin, current, last, stride);
  return withOperands(writer, [current, last], (left, right) => {
    const quick = `${left} ${Number(stride) < 0 ? ">=" : "<="} ${right}`;
    return choose([left, right], "number", quick, writer.apply(isWithin, left, right, stride));
  });
}

function isWithin(counter: Value, end: Value, step: Value): boolean {
  if (typeof counter === "number" && typeof end === "number" && typeof step === "number") {
    return step < 0 ? counter >= end : counter <= end;
  }
  const order = compareNumerics(toNumeric(counter), toNumeric(end));
  return compareNumerics(toNumeric(step), 0) < 0 ? order >= 0 : order <= 0;
}

function generateListWalk(writer: Writer, loop: OfKind<Loop, "forlist">): void {
  const [list, position] = [writer.hiddenVariable(), writer.hiddenVariable()];
  const item = `(${list}.item(${position}) ?? "")`;
  const values = loop.byId ? [writer.apply(idPart, item), writer.apply(valuePart, item)] : [item];
  const [counter, surplus] = loop.targets.slice(values.length);
  if (loop.targets.length < values.length)
    writer.error(loop.at, "forlist/id needs an id and a value");
  if (surplus)
    writer.error(surplus.at, "forlist takes an item and an index; did you mean forlist/id?");
  writer.emit(`${list} = session.toList(${writer.value(loop.list)}); ${position} = 1`);
  generateIterations(writer, loop, {
    test() {
      if (counter) writer.assign(counter, position, { type: "numeric" });
      return `(${position} <= ${list}.length)`;
    },
    enter() {
      for (const [index, target] of loop.targets.slice(0, values.length).entries())
        writer.assign(target, values[index] ?? item, { type: "string" });
    },
    advance() {
      // The body may change the index.
      const current = counter ? writer.apply(toInteger, writer.value(counter)) : position;
      writer.emit(`${position} = ${current} + 1`);
    },
  });
}

function generateEntityWalk(writer: Writer, loop: OfKind<Loop, "forentity">): void {
  const [entity, isFirst] = [writer.hiddenVariable(), writer.hiddenVariable()];
  writer.emit(`${entity} = ${generateArgument(writer, loop.subject, "entity")}; ${isFirst} = true`);
  generateIterations(writer, loop, {
    test: () => writer.resultOf(writer.frame("visit", entity, isFirst)),
    advance: () => writer.emit(`${isFirst} = false`),
  });
}
