// Compiles a keyboard translation table (.ktt). A line is the bytes of a key, what they mean, and
// the key's name for the list of keys.
import { FUNCTION_NAMES } from "../editor/functions.js";
import {
  keyGuide,
  textKey,
  type KeyBinding,
  type Keystroke,
  type KeyGuide,
} from "../editor/input.js";
import { readCharacterCode, readKeys } from "../editor/key-notation.js";
import type { FaultList, Position } from "../text/fault.js";
import { goldBaseSet, type Combination } from "./gold-base-set.js";
import { describeSequence, describeWindowsCode } from "./key-names.js";
import { KeyTree } from "./key-tree.js";
import { includedLines } from "./keymap-files.js";

export interface KeyboardTable {
  readonly tree: KeyTree;
  readonly guide: KeyGuide;
  /** Whether the table is written in the key codes of Windows, to which a terminal's keys are then converted. */
  readonly isForWindows: boolean;
}

const MACRO = /^(?:GOLD|SUPER|M\d)/i;
const WINDOWS_PREFIXES = [0x80, 0x82, 0x88].map((code) => String.fromCharCode(code));
const MAX_INCLUDE_DEPTH = 8;
const MAX_SEQUENCES = 4_096;
/** Font 1 is the upper half of Latin-1. */
const FONT_1_OFFSET = 128;

export function compileKeyboardTable(
  name: string,
  lines: readonly Position[],
  faults: FaultList,
  /** Lines that count only for the keys that the table leaves free. */
  additions: readonly Position[] = [],
): KeyboardTable {
  const compiler = new TableCompiler(faults);
  for (const line of lines) compiler.read(line);
  compiler.readAdditions(additions);
  const { tree, named } = compiler;
  const isGold = ({ functions }: KeyBinding): boolean => functions[0] === "GOLD";
  const goldKeys = [...new Set(named.filter(isGold).map(({ keys }) => keys))];
  const bindings = named.filter((binding) => !isGold(binding));
  const isForWindows = WINDOWS_PREFIXES.some((prefix) => tree.next.get(prefix)?.next.size);
  return { tree, guide: keyGuide(name, goldKeys, bindings), isForWindows };
}

/** A node's entry in the list of keys. A table's own keys are named before the keys of the tables that it includes. */
interface Entry {
  readonly binding: KeyBinding;
  readonly depth: number;
}

class TableCompiler {
  readonly tree = new KeyTree();
  /** The sequences that each macro stands for. */
  private readonly macros = new Map<string, string[]>();
  /** The entries in the order of their lines. One that a later line has replaced leaves a gap. */
  private readonly entries: (Entry | undefined)[] = [];
  /** The combinations of ^GOLD_BASE_SET; empty until a line asks for them. */
  private baseSet: readonly Combination[] = [];
  private depth = 0;
  /** While additions are read, the number of entries that the table itself has made. */
  private takenEntries = 0;

  constructor(private readonly faults: FaultList) {}

  /** The bindings for the list of keys. A combination comes once, however many GOLD keys lead to it. */
  get named(): KeyBinding[] {
    const byDepth = Array.from({ length: MAX_INCLUDE_DEPTH + 1 }, () => new Set<KeyBinding>());
    for (const entry of this.entries) if (entry) byDepth[entry.depth]?.add(entry.binding);
    const bindings = new Set(byDepth.flatMap((found) => [...found]));
    return [...bindings].filter(({ keys, functions }) => keys !== "" && functions.length > 0);
  }

  read(line: Position): void {
    const [input, output, ...words] = line.source
      .replace(/\^\^.*/, "")
      .trim()
      .split(/\s+/);
    if (!input) return;
    if (!output)
      return this.faults.error(line, `${input} needs a function or a character after it`);
    const meaning = output.replace(/^\^/, "").toUpperCase();
    if (meaning === "KEYBOARD" || meaning === "DBMS") return;
    if (meaning === "INCLUDE") return this.include(input, line);
    if (meaning === "GOLD_BASE_SET") return this.addBaseSet(line);
    if (/^\^?CHR(\/\d)?$/i.test(input)) return this.addCharacters(meaning, words[0] ?? "", line);
    const sequences = this.sequencesOf(input, line);
    const findName = (): string => nameOf(input, sequences[0] ?? "", words);
    if (MACRO.exec(meaning)?.[0] === meaning) return this.addMacro(meaning, sequences, findName());
    const keys = this.outputOf(output, line);
    // A key that only types text is not listed, and finding a name may load a package.
    const keyName = keys.some(({ kind }) => kind === "function") ? findName() : "";
    for (const sequence of sequences) this.bind(sequence, keys, keyName);
  }

  readAdditions(lines: readonly Position[]): void {
    this.takenEntries = this.entries.length;
    // An addition that starts with GOLD means nothing in a table without a GOLD key.
    if (!this.macros.has("GOLD")) this.macros.set("GOLD", []);
    for (const line of lines) this.read(line);
  }

  private include(name: string, line: Position): void {
    if (this.depth === MAX_INCLUDE_DEPTH)
      return this.faults.error(line, `the tables include each other without end`);
    this.depth++;
    for (const included of includedLines(name, line, this.faults)) this.read(included);
    this.depth--;
  }

  private addMacro(macro: string, sequences: readonly string[], keyName: string): void {
    const known = this.macros.get(macro) ?? [];
    const added = sequences.filter((sequence) => !known.includes(sequence));
    this.macros.set(macro, [...known, ...added]);
    for (const sequence of sequences) {
      const node = this.tree.at(sequence);
      node.output = undefined;
      if (!/^M\d/.test(macro)) node.prefix = macro;
      this.describe(node, { keys: keyName, functions: macro === "GOLD" ? [macro] : [] });
    }
    // A GOLD or SUPER key that comes after the base set gets its combinations too.
    if (this.baseSet.length > 0 && added.length > 0) this.addCombinations(macro, added);
  }

  /** Adds a range of characters. Bytes beyond ASCII need no entry, since they always type themselves. */
  private addCharacters(font: string, range: string, line: Position): void {
    const [first = NaN, last = NaN] = range.split("-").map(Number);
    if (!/^FONT_\d$/.test(font) || !(first <= last && last < 256))
      return this.faults.error(line, "^CHR takes a font and a range, such as FONT_0 32-126");
    for (let code = first; code <= Math.min(last, 127); code++) {
      const text = String.fromCharCode(code);
      this.tree.at(text).output = [textKey(text)];
    }
  }

  private addBaseSet(line: Position): void {
    const gold = this.macros.get("GOLD");
    if (!gold) return this.faults.error(line, "^GOLD_BASE_SET needs a ^GOLD key above it");
    this.baseSet = goldBaseSet();
    this.addCombinations("SUPER", this.macros.get("SUPER") ?? []);
    this.addCombinations("GOLD", gold);
    this.bind(
      "\t",
      readKeys("^FIELD", () => undefined),
      "Tab",
    );
    this.bind(
      "\x01",
      readKeys("^REFRESH", () => undefined),
      "Ctrl+A",
    );
  }

  private addCombinations(macro: string, sequences: readonly string[]): void {
    const gold = this.macros.get("GOLD") ?? [];
    const starts: Record<string, readonly string[]> =
      macro === "GOLD"
        ? {
            GOLD: sequences,
            "GOLD GOLD": [...combine([sequences, gold]), ...combine([gold, sequences])],
          }
        : { [macro]: sequences };
    for (const [prefix, found] of Object.entries(starts)) {
      const combinations = this.baseSet.filter((combination) => combination.prefix === prefix);
      for (const start of found) {
        const node = this.tree.at(start);
        for (const combination of combinations) this.bindCases(node, start, 0, combination);
      }
    }
    if (macro === "GOLD") this.addMacro("SUPER", combine([sequences, [" "]]), "");
  }

  /** Binds the combination's characters from `index` on, each in either case. */
  private bindCases(
    node: KeyTree,
    sequence: string,
    index: number,
    combination: Combination,
  ): void {
    const letter = combination.characters[index];
    if (letter === undefined) return this.bindNode(node, sequence, combination.output, combination);
    const small = letter.toLowerCase();
    this.bindCases(node.child(letter), sequence + letter, index + 1, combination);
    if (small !== letter)
      this.bindCases(node.child(small), sequence + small, index + 1, combination);
  }

  private bind(sequence: string, output: readonly Keystroke[], keys: string): void {
    const functions = output.flatMap((key) => (key.kind === "function" ? [key.name] : []));
    this.bindNode(this.tree.at(sequence), sequence, output, { keys, functions });
  }

  private bindNode(
    node: KeyTree,
    sequence: string,
    output: readonly Keystroke[],
    binding: KeyBinding,
  ): void {
    if (node.entry >= 0 && node.entry < this.takenEntries) return;
    if (node.prefix) this.dropPrefix(node, sequence);
    node.output = output;
    this.describe(node, binding);
  }

  /** A key that was GOLD or SUPER and is given another meaning loses its combinations. */
  private dropPrefix(node: KeyTree, sequence: string): void {
    for (const [macro, sequences] of this.macros)
      this.macros.set(
        macro,
        sequences.filter((known) => !known.startsWith(sequence)),
      );
    node.prefix = undefined;
    node.dropChildren();
  }

  private describe(node: KeyTree, binding: KeyBinding): void {
    if (node.entry >= 0) this.entries[node.entry] = undefined;
    node.entry = this.entries.push({ binding, depth: this.depth }) - 1;
  }

  private sequencesOf(input: string, line: Position): string[] {
    const [plain = "", ...pieces] = input.split("^");
    const choices = [[toBytes(plain)]];
    for (const piece of pieces) {
      const [alternatives, length] = this.readCode(piece, line);
      choices.push(alternatives, [toBytes(piece.slice(length))]);
    }
    if (choices.reduce((count, { length }) => count * length, 1) <= MAX_SEQUENCES)
      return combine(choices);
    this.faults.error(line, `${input} stands for more than ${MAX_SEQUENCES} sequences`);
    return [];
  }

  /** Reads the code after a caret, and returns the sequences that it stands for and its length. */
  private readCode(piece: string, line: Position): [string[], number] {
    const macro = MACRO.exec(piece)?.[0].toUpperCase();
    if (macro) {
      if (!this.macros.has(macro))
        this.faults.error(line, `^${macro} is used before a line defines it`);
      return [this.macros.get(macro) ?? [], macro.length];
    }
    const [lower = "", upper = ""] = piece;
    if (/[a-z]/.test(lower) && upper === lower.toUpperCase()) return [[lower, upper], 2];
    const { code, length = 0 } = readCharacterCode(piece) ?? {};
    if (code === undefined) {
      this.faults.error(line, `^${piece} is no key code; write one such as ^ESC, ^027 or ^aA`);
      return [[], 0];
    }
    const character = String.fromCharCode(code);
    return [[/^u[0-9a-f]/i.test(piece) ? toBytes(character) : character], length];
  }

  private outputOf(output: string, line: Position): Keystroke[] {
    const [, font = "0", rest = output] = /^([0-7])\.(.+)$/.exec(output) ?? [];
    // A name at the start needs no caret.
    const isName =
      FUNCTION_NAMES.includes(rest.split("^")[0]?.toUpperCase() ?? "") || /^NUL$/i.test(rest);
    const keys = readKeys(isName ? `^${rest}` : rest, (problem) =>
      this.faults.error(line, problem),
    );
    if (font === "0") return keys;
    if (font === "1") return keys.map(inFont1);
    this.faults.warning(
      line,
      `font ${font} is not known, so this key types nothing; write the character as ^u20AC`,
    );
    return [];
  }
}

function inFont1(key: Keystroke): Keystroke {
  if (key.kind !== "text" || key.text < " " || key.text > "\x7f") return key;
  return textKey(String.fromCharCode(key.text.charCodeAt(0) + FONT_1_OFFSET));
}

/** Names a key for the list of keys. Windows's keypad and mouse codes get no name, since no terminal can send them. */
function nameOf(input: string, sequence: string, words: readonly string[]): string {
  const isWindowsCode = /^[\x80-\x8e\x90]/.test(sequence);
  return isWindowsCode
    ? (describeWindowsCode(sequence) ?? "")
    : words.join(" ") || (describeSequence(sequence) ?? input);
}

function toBytes(text: string): string {
  return Buffer.from(text).toString("latin1");
}

/** Returns every string that is made by taking one choice from each list, in order. */
function combine(choices: readonly (readonly string[])[]): string[] {
  return choices.reduce<string[]>(
    (starts, next) => starts.flatMap((start) => [...new Set(next)].map((end) => start + end)),
    [""],
  );
}
