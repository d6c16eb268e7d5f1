// Prints instructions as JavaScript. JavaScript has no goto, so to enter a module at a pause or a label,
// its code starts from the top with `seek` set to the number of that entry. All statements are then passed
// over, and the blocks around the entry are opened, until the entry is met and sets `seek` to 0.
import {
  blocksOf,
  type Branches,
  type Instruction,
  type Label,
  type Pause,
} from "./instructions.js";

type Compound = Exclude<Instruction, string>;

export class Printer {
  /** The number of the last entry in each instruction that holds any. Entries are numbered in order, from 1. */
  private readonly lastEntries = new Map<Instruction, number>();
  private readonly labels = new Map<string, number>();
  private count = 0;

  /** `resumption` is the statement that each pause runs when the module is entered there. */
  constructor(
    private readonly instructions: readonly Instruction[],
    private readonly resumption: string,
  ) {
    this.number(instructions);
  }

  print(): string {
    return this.block(this.instructions);
  }

  private number(block: readonly Instruction[]): void {
    for (const instruction of block) {
      if (typeof instruction === "string") continue;
      const before = this.count;
      if (instruction.kind === "pause") this.count++;
      else if (instruction.kind === "label") this.labels.set(instruction.name, ++this.count);
      else for (const inner of blocksOf(instruction)) this.number(inner);
      if (this.count > before) this.lastEntries.set(instruction, this.count);
    }
  }

  private lastEntryIn(block: readonly Instruction[]): number | undefined {
    return this.lastEntries.get(block.findLast((each) => this.lastEntries.has(each)) ?? "");
  }

  private block(block: readonly Instruction[]): string {
    const lastOfBlock = this.lastEntryIn(block);
    let code = "";
    let skippable = "";
    for (const instruction of block) {
      const last = typeof instruction === "string" ? undefined : this.lastEntries.get(instruction);
      if (typeof instruction === "string") skippable += `${instruction};\n`;
      else if (last === undefined) skippable += this.compound(instruction);
      else {
        code += this.withEntries(instruction, skippable, last, last === lastOfBlock);
        skippable = "";
      }
    }
    return code + skippable;
  }

  /** A seek that gets as far as the last entry of its block can only be meant for that entry. */
  private withEntries(
    instruction: Compound,
    before: string,
    last: number,
    isLast: boolean,
  ): string {
    if (instruction.kind === "pause" || instruction.kind === "label") {
      const leaving = this.leaving(instruction, last);
      const test = isLast ? "" : `if (seek === ${last}) `;
      return `if (!seek) {\n${before}${leaving}} else ${test}{ ${this.entering(instruction)} }\n`;
    }
    const code = this.compound(instruction);
    const skipped = before && `if (!seek) {\n${before}}\n`;
    return skipped + (isLast ? code : `if (seek <= ${last}) { ${code} }\n`);
  }

  private leaving(entry: Pause | Label, number: number): string {
    if (entry.kind === "label") return "";
    if (entry.reason === "fuel")
      return `if (--session.fuel < 0) { seek = ${number}; pending = null; break suspend; }\n`;
    const keeping = entry.kept.length > 0 ? `kept = [${entry.kept.join(", ")}]; ` : "";
    return `if (pending instanceof Promise) { seek = ${number}; ${keeping}break suspend; }\n`;
  }

  private entering(entry: Pause | Label): string {
    if (entry.kind === "label") return "seek = 0;";
    const restoring = entry.kept.map((name, index) => `${name} = kept[${index}]; `);
    return `seek = 0; ${restoring.join("")}${this.resumption}`;
  }

  private compound(instruction: Compound): string {
    switch (instruction.kind) {
      case "goto":
        return `seek = ${this.labels.get(instruction.name)}; continue restart;\n`;
      case "branches":
        return this.branches(instruction);
      case "enclosure":
        return `${instruction.opening}\n${this.block(instruction.body)}${instruction.closing}\n`;
      default:
        throw new Error(`A ${instruction.kind} is an entry, and is printed with what precedes it`);
    }
  }

  private branches(branches: Branches): string {
    const lastOfAll = this.lastEntries.get(branches) ?? 0;
    let passed = 0;
    const arms = branches.arms.map(({ test, body }) => {
      const last = this.lastEntryIn(body);
      const condition = passed === lastOfAll ? test : seekingTest(test, last, lastOfAll);
      passed = last ?? passed;
      return `if (${condition}) {\n${this.block(body)}}`;
    });
    if (branches.otherwise.length > 0) arms.push(`{\n${this.block(branches.otherwise)}}`);
    return `${arms.join(" else ")}\n`;
  }
}

/** Whether to take an arm whose last entry is `last`, where a seek for an entry up to `lastOfAll` may be under way. */
function seekingTest(test: string, last: number | undefined, lastOfAll: number): string {
  if (last === undefined) return `!seek && (${test})`;
  return last === lastOfAll ? `seek || (${test})` : `seek ? seek <= ${last} : (${test})`;
}
