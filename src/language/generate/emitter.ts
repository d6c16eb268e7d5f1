// Collects the instructions of one module, and hands out its temporary variables.
//
// A generator of an expression returns JavaScript code, which never waits and never changes a local
// variable. Whatever does so is emitted as instructions first, and the code then names the result.
// A generator with several operands must therefore use `inOrder`, and one that evaluates an operand only
// on some condition must use `branch`.
import { blocksOf, type Branches, type Instruction } from "./instructions.js";

export interface Arm {
  readonly test: () => string;
  readonly body: () => void;
}

/** Matches a literal, a constant or a temporary: code whose value no instruction changes. */
const STABLE = /^(-?\d+|true|false|null|undefined|[kt]\d+|"([^"\\]|\\.){0,200}")$/;
const VARIABLE = /^[vh]\d+$/;

/** Whether the code may be repeated within one expression, at no cost. */
export function isSimple(code: string): boolean {
  return code.length < 250 && (STABLE.test(code) || VARIABLE.test(code));
}

export class Emitter {
  instructions: Instruction[] = [];
  /** Whether the module has a place where it may wait. */
  waits = false;
  /** The variables that keep the state of a loop, a `try` or a `selectcase`. */
  readonly hiddenVariables: string[] = [];
  readonly temporaries: string[] = [];
  private temporariesInUse = 0;

  emit(instruction: Instruction): void {
    if (typeof instruction !== "string" || !isSimple(instruction))
      this.instructions.push(instruction);
  }

  /** Starts a statement, which may use the temporaries of earlier statements again. */
  releaseTemporaries(): void {
    this.temporariesInUse = 0;
  }

  /** Returns a variable that is reserved until the next statement starts, which may be one in an inner block. */
  temporary(): string {
    const index = this.temporariesInUse++;
    return (this.temporaries[index] ??= `t${index}`);
  }

  /** Returns a variable that nothing else in the module uses. */
  hiddenVariable(): string {
    const name = `h${this.hiddenVariables.length}`;
    this.hiddenVariables.push(name);
    return name;
  }

  /** Evaluates the code now, and returns a name for its value. */
  keep(code: string): string {
    return this.keepIn(this.instructions, code);
  }

  /** Emits a call that may give a promise, and waits if it does. */
  wait(call: string): void {
    this.emit(`pending = ${call}`);
    this.waits = true;
    const kept = this.temporaries.slice(0, this.temporariesInUse);
    this.emit({ kind: "pause", reason: "promise", kept });
  }

  /** Like `wait`, and returns a name for the call's result. */
  resultOf(call: string): string {
    this.wait(call);
    return this.keep("pending");
  }

  /** Lets signals and other sessions in now and then. No temporary may be in use. */
  burnFuel(): void {
    this.waits = true;
    this.emit({ kind: "pause", reason: "fuel", kept: [] });
  }

  /** Generates operands that are to be evaluated from left to right. */
  inOrder<const Operands extends readonly (() => string)[]>(
    operands: Operands,
  ): { -readonly [Index in keyof Operands]: string } {
    const codes: string[] = [];
    for (const operand of operands) this.append(codes, operand);
    return codes as { [Index in keyof Operands]: string };
  }

  /** Adds an operand to `codes`. If it needs instructions, the earlier operands are evaluated ahead of those. */
  append(codes: string[], operand: () => string): void {
    const { instructions } = this;
    const start = instructions.length;
    const code = operand();
    if (instructions.length > start && codes.length > 0) this.keepAhead(codes, start);
    codes.push(code);
  }

  /** Emits an `if` with any number of `else if`. Each test is evaluated only if those before it fail. */
  branch(arms: readonly Arm[], otherwise: () => void = () => undefined): void {
    const outer = this.instructions;
    let branches: Branches | undefined;
    for (const arm of arms) {
      const [preparation, test] = this.capture(arm.test);
      if (!branches || preparation.length > 0) {
        const place = branches?.otherwise ?? outer;
        branches = { kind: "branches", arms: [], otherwise: [] };
        for (const instruction of [...preparation, branches]) place.push(instruction);
      }
      branches.arms.push({ test, body: this.capture(arm.body)[0] });
    }
    this.instructions = branches?.otherwise ?? outer;
    otherwise();
    this.instructions = outer;
  }

  when(test: string, body: () => void): void {
    this.branch([{ test: () => test, body }]);
  }

  /** Generates `&&` or `||` of two conditions. */
  shortCircuit(left: string, operator: "&&" | "||", right: () => string): string {
    const [preparation, code] = this.capture(right);
    if (preparation.length === 0) return `(${left} ${operator} ${code})`;
    const result = this.temporary();
    const test = operator === "&&" ? result : `!${result}`;
    const arms = [{ test, body: [...preparation, `${result} = ${code}`] }];
    this.emit(`${result} = ${left}`);
    this.emit({ kind: "branches", arms, otherwise: [] });
    return result;
  }

  enclose(opening: string, body: () => void, closing: string = "}"): void {
    this.emit({ kind: "enclosure", opening, body: this.capture(body)[0], closing });
  }

  /** Runs a generator, and returns the instructions that it made instead of emitting them. */
  private capture<Result>(generate: () => Result): [Instruction[], Result] {
    const outer = this.instructions;
    const inner = (this.instructions = []);
    const result = generate();
    this.instructions = outer;
    return [inner, result];
  }

  private keepIn(instructions: Instruction[], code: string): string {
    if (code.length < 250 && STABLE.test(code)) return code;
    const name = this.temporary();
    instructions.push(`${name} = ${code}`);
    return name;
  }

  /** Evaluates `codes` ahead of the instructions from `start` on, whose pauses must then keep those values too. */
  private keepAhead(codes: string[], start: number): void {
    const first = this.temporariesInUse;
    const keeping: Instruction[] = [];
    codes.forEach((code, index) => (codes[index] = this.keepIn(keeping, code)));
    addToPauses(
      this.instructions.slice(start),
      this.temporaries.slice(first, this.temporariesInUse),
    );
    this.instructions.splice(start, 0, ...keeping);
  }
}

function addToPauses(instructions: readonly Instruction[], names: readonly string[]): void {
  for (const instruction of instructions) {
    if (typeof instruction === "string") continue;
    if (instruction.kind === "pause") instruction.kept.push(...names);
    else for (const block of blocksOf(instruction)) addToPauses(block, names);
  }
}
