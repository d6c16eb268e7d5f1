// Compiles a keyboard translation table (.ktt). A line is the bytes of a key, what they mean, and
// the key's name for the list of keys.
import { FUNCTION_NAMES } from "../editor/functions.js";
import type { Binding, Key, KeyGuide } from "../editor/input.js";
import type { FaultList, Position } from "../text/fault.js";
import { didYouMean } from "../text/near-name.js";
import { goldBaseSet } from "./gold-base-set.js";
import { KeyTree } from "./key-tree.js";

export interface KeyboardTable {
  readonly tree: KeyTree;
  readonly guide: KeyGuide;
}

const CONTROL_CODES: Readonly<Record<string, string>> = {
  ESC: "\x1b",
  DEL: "\x7f",
  SP: " ",
  BS: "\b",
  HT: "\t",
  LF: "\n",
  FF: "\f",
  CR: "\r",
};
const MACRO = /^(GOLD|SUPER|M\d)$/;
const INPUT_TOKEN = /\^(gold|super|m\d|esc|del|\d{1,3}|([a-z])\2|sp|bs|ht|lf|ff|cr)|[^]/gi;

export function compileKeyboardTable(
  name: string,
  lines: readonly Position[],
  faults: FaultList,
): KeyboardTable {
  const compiler = new TableCompiler(faults);
  for (const line of lines) compiler.read(line);
  return {
    tree: compiler.tree,
    guide: { table: name, goldKeys: [...compiler.goldKeys], bindings: compiler.bindings },
  };
}

class TableCompiler {
  readonly tree = new KeyTree();
  readonly goldKeys = new Set<string>();
  /** The sequences that each macro stands for. */
  private readonly macros = new Map<string, string[]>();
  private readonly names = new Map<KeyTree, Binding>();

  constructor(private readonly faults: FaultList) {}

  get bindings(): Binding[] {
    return [...this.names.values()].filter(({ functions }) => functions.length > 0);
  }

  read(line: Position): void {
    const [input, output, ...words] = line.source
      .replace(/\^\^.*/, "")
      .trim()
      .split(/\s+/);
    if (!input || /^\^(keyboard|dbms)$/i.test(output ?? "")) return;
    if (!output)
      return this.faults.error(line, `${input} needs a function or a character after it`);
    const meaning = output.replace(/^\^/, "").toUpperCase();
    if (meaning === "GOLD_BASE_SET") return this.addBaseSet(line);
    if (input.toUpperCase() === "^CHR") return this.addCharacters(words[0] ?? "", line);
    const sequences = this.sequencesOf(input, line);
    const keyName = words.join(" ") || input;
    if (MACRO.test(meaning)) return this.addMacro(meaning, sequences, keyName);
    const keys = this.outputOf(output, line);
    for (const sequence of sequences) this.bind(sequence, keys, keyName, keys);
  }

  private addMacro(macro: string, sequences: readonly string[], keyName: string): void {
    this.macros.set(macro, [...(this.macros.get(macro) ?? []), ...sequences]);
    if (macro === "GOLD") this.goldKeys.add(keyName);
    if (macro === "GOLD" || macro === "SUPER")
      for (const sequence of sequences) this.tree.at(sequence).prefix = macro;
  }

  private addCharacters(range: string, line: Position): void {
    const [first = NaN, last = NaN] = range.split("-").map(Number);
    if (!(first <= last && last < 128))
      return this.faults.error(line, "^CHR takes a font and a range, such as FONT_0 32-126");
    for (let code = first; code <= last; code++) {
      const text = String.fromCharCode(code);
      this.tree.at(text).output = [{ kind: "text", text }];
    }
  }

  private addBaseSet(line: Position): void {
    const gold = this.macros.get("GOLD");
    if (!gold) return this.faults.error(line, "^GOLD_BASE_SET needs a ^GOLD key above it");
    this.addMacro(
      "SUPER",
      gold.map((sequence) => `${sequence} `),
      "",
    );
    for (const { prefix, characters, output } of goldBaseSet()) {
      const starts = combine(prefix.split(" ").map((macro) => this.macros.get(macro) ?? []));
      const letters = [...characters].map((letter) => [letter, letter.toLowerCase()]);
      const keyName = [prefix, ...characters].join(" ");
      for (const sequence of combine([starts, ...letters])) {
        const action =
          characters.length > 1 ? this.tree.at(sequence.slice(0, -1)).output : undefined;
        const isComposite = output.every(
          (key) => key.kind === "function" && !key.name.includes("_"),
        );
        this.bind(sequence, output, keyName, isComposite ? [...(action ?? []), ...output] : output);
      }
    }
  }

  /** `effect` is all that the sequence does, with what a shorter start of it has already done. */
  private bind(
    sequence: string,
    output: readonly Key[],
    keys: string,
    effect: readonly Key[],
  ): void {
    const node = this.tree.at(sequence);
    node.output = output;
    this.names.set(node, {
      keys,
      functions: effect.flatMap((key) => (key.kind === "function" ? [key.name] : [])),
    });
  }

  private sequencesOf(input: string, line: Position): string[] {
    const choices = Array.from(input.matchAll(INPUT_TOKEN), ([token, code, letter]) => {
      if (code === undefined) return [Buffer.from(token).toString("latin1")];
      const name = code.toUpperCase();
      if (!MACRO.test(name))
        return letter && code !== name ? [...code] : [characterOf(name) ?? code];
      if (!this.macros.has(name))
        this.faults.error(line, `^${name} is used before a line defines it`);
      return this.macros.get(name) ?? [];
    });
    return combine(choices);
  }

  private outputOf(output: string, line: Position): Key[] {
    const keys: Key[] = [];
    for (const [index, piece] of output.split("^").entries()) {
      const name = piece.toUpperCase();
      if (name === "NUL") break;
      if (FUNCTION_NAMES.includes(name)) keys.push({ kind: "function", name });
      else
        keys.push(
          ...[...(index === 0 ? piece : this.textOf(piece, line))].map((text): Key => ({
            kind: "text",
            text,
          })),
        );
    }
    return keys;
  }

  /** A piece after a caret: a character's code or name, and then perhaps plain text. */
  private textOf(piece: string, line: Position): string {
    const [, code, rest = ""] = /^(\d{1,3}|u[0-9a-f]{4}|sp|cr$|ht$)(.*)$/i.exec(piece) ?? [];
    if (code !== undefined) return characterOf(code.toUpperCase()) + rest;
    const suggestion = didYouMean(
      `^${piece}`,
      FUNCTION_NAMES.map((name) => `^${name}`),
    );
    this.faults.error(line, `unknown function ^${piece}${suggestion}`);
    return "";
  }
}

function characterOf(code: string): string | undefined {
  if (/^\d+$/.test(code)) return String.fromCharCode(Number(code));
  return code.startsWith("U")
    ? String.fromCharCode(parseInt(code.slice(1), 16))
    : CONTROL_CODES[code];
}

/** Every string that takes one of each list's choices, in order. */
function combine(choices: readonly (readonly string[])[]): string[] {
  return choices.reduce<string[]>(
    (starts, next) => starts.flatMap((start) => [...new Set(next)].map((end) => start + end)),
    [""],
  );
}
