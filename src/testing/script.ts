// A recorded test as text: what the user did, and what the screen showed. docs/testing.md has the format.
import { FUNCTION_NAMES } from "../editor/functions.js";
import type { Point } from "../editor/grid.js";
import type { Input, Keystroke } from "../editor/input.js";
import { FaultList, startOfFile, type Position } from "../text/fault.js";
import { didYouMean } from "../text/near-name.js";
import { NEWLINE, readGold, writeGold } from "../values/gold.js";

export const FORMAT_LINE = "goldform-test 1";
const SCREEN_EDGE = "  |";

export interface TestStep {
  readonly verb: Verb;
  readonly words: readonly string[];
  readonly position: Position;
  /** The expected rows of a `screen` step. */
  readonly rows: string[];
}

/** Each verb, with the pattern that its words must match once they are joined by NUL characters. */
const VERBS = {
  clock: [/^\d{4}-\d\d-\d\d\0\d\d:\d\d:\d\d$/, "a date and time such as 2026-03-14 09:30:00"],
  user: [/^[^\0]+$/, "a name"],
  keyboard: [/^[^\0]+$/, "the name of a keyboard table"],
  size: [/^[1-9]\d{0,2}\0[1-9]\d{0,2}$/, "columns and rows"],
  data: [/^\$\w+\0[^\0]+$/, "a path such as $DEF and a file of SQL"],
  setup: [/./s, "what to run in batch"],
  start: [/./s, "a shell or a form"],
  type: [/^[^\0]+$/, "a text in quotes"],
  paste: [/^[^\0]+$/, "a text in quotes"],
  press: [/./s, "editor functions such as ^STORE"],
  click: [/^\d+\0\d+(\0\d){0,2}$/, "a row and a column"],
  drag: [/^\d+(\0\d+){3}(\0\d)?$/, "two rows, each with a column"],
  userkey: [/^\d*\0\d*$/, "a character's code and a terminator's"],
  shortcut: [/^[^\0]*\0/, "accelerators and a user key, each in quotes"],
  see: [/^[^\0]+$/, "a text in quotes"],
  screen: [/^$/, "nothing; its rows follow"],
  ends: [/^(-?\d+)?$/, "a status, or nothing"],
} as const;

export type Verb = keyof typeof VERBS;

/** Parses a test script. Throws a FaultError that reports every line that is wrong. */
export function parseScript(lines: readonly Position[], file: string): TestStep[] {
  const faults = new FaultList();
  const steps: TestStep[] = [];
  if (lines[0]?.source.trim() !== FORMAT_LINE) {
    faults.error(lines[0] ?? startOfFile(file), `a test begins with the line "${FORMAT_LINE}"`);
    faults.throwIfErrors();
  }
  for (const position of lines.slice(1)) {
    const row = /^\s+\|(.*)$/.exec(position.source)?.[1];
    if (row === undefined) steps.push(...parseStep(position, faults));
    else if (steps.at(-1)?.verb === "screen") steps.at(-1)?.rows.push(row.trimEnd());
    else faults.error(position, "the rows of a screen follow the word screen");
  }
  if (!steps.some(({ verb }) => verb === "start"))
    faults.error(startOfFile(file), "the test has no start line");
  faults.throwIfErrors();
  return steps;
}

function parseStep(position: Position, faults: FaultList): TestStep[] {
  const tokens = [
    ...position.source.matchAll(/"((?:%%(?:["^%]|\d+;)|[^"])*)"|;.*|[^\s;]+/g),
  ].filter(([text]) => !text.startsWith(";"));
  const [first, ...words] = tokens.map(([text, quoted]) =>
    quoted === undefined ? text : unquote(quoted),
  );
  if (first === undefined) return [];
  const verb = first.toLowerCase() as Verb;
  if (!Object.hasOwn(VERBS, verb)) {
    faults.error(position, `unknown step ${first}${didYouMean(first, Object.keys(VERBS))}`);
    return [];
  }
  const [form, expected] = VERBS[verb];
  if (!form.test(words.join("\0"))) faults.error(position, `${verb} takes ${expected}`);
  const known = ["Enter", ...FUNCTION_NAMES.map((name) => `^${name}`)];
  for (const word of verb === "press" ? words : []) {
    if (!known.some((name) => name.toLowerCase() === word.toLowerCase()))
      faults.error(position, `unknown function ${word}${didYouMean(word, known)}`);
  }
  return [{ verb, words, position, rows: [] }];
}

/** What a step puts into the editor's queue. */
export function inputsOf({ verb, words }: TestStep): Input[] {
  const [first = "", second = "", ...rest] = words;
  const optional = (digits: string): number | undefined =>
    digits === "" ? undefined : Number(digits);
  switch (verb) {
    case "type":
      return [...first].map((text) => ({ kind: "text", text }));
    case "paste":
      return [{ kind: "paste", text: first }];
    case "press":
      return words.map(keyOf);
    case "click":
      return [
        {
          kind: "click",
          ...cellOf(words),
          count: Number(rest[0] ?? 1),
          modifiers: optional(rest[1] ?? ""),
        },
      ];
    case "drag":
      return [
        { kind: "drag", from: cellOf(words), to: cellOf(rest), modifiers: Number(rest[2] ?? 0) },
      ];
    case "userkey":
      return [
        {
          kind: "function",
          name: "USER_KEY",
          userKey: { code: optional(first), terminator: optional(second) },
        },
      ];
    case "shortcut":
      return [
        {
          kind: "shortcut",
          accelerators: first.split(",").filter(Boolean),
          userKey: second || undefined,
          otherwise: rest.map(keyOf),
        },
      ];
    default:
      return [];
  }
}

/** Returns the script line for an input; undefined for an input that changes nothing, such as GOLD by itself. */
export function lineOf(input: Input): string | undefined {
  switch (input.kind) {
    case "text":
      return input.text === NEWLINE ? "press Enter" : `type ${quote(input.text)}`;
    case "paste":
      return input.text === "" ? undefined : `paste ${quote(input.text)}`;
    case "function":
      return input.userKey
        ? `userkey "${input.userKey.code ?? ""}" "${input.userKey.terminator ?? ""}"`
        : `press ^${input.name}`;
    case "click":
      if (input.modifiers) return `click ${wordsOf(input)} ${input.count} ${input.modifiers}`;
      return `click ${wordsOf(input)}${input.count > 1 ? ` ${input.count}` : ""}`;
    case "drag":
      return `drag ${wordsOf(input.from)} ${wordsOf(input.to)} ${input.modifiers || ""}`.trim();
    case "shortcut": {
      const otherwise = input.otherwise.flatMap((key) =>
        key.kind === "function" ? `^${key.name}` : key.kind === "text" ? quote(key.text) : [],
      );
      return [
        "shortcut",
        quote(input.accelerators.join()),
        quote(input.userKey ?? ""),
        ...otherwise,
      ].join(" ");
    }
    default:
      return undefined;
  }
}

export function screenLines(rows: readonly string[]): string[] {
  return ["screen", ...rows.map((row) => SCREEN_EDGE + row)];
}

export function quote(text: string): string {
  const escaped = text.replace(/["%\r\x00-\x0f\x18-\x1a\x1c-\x1f·]/g, (character) => {
    if (character === NEWLINE) return "%%^";
    return /["%]/.test(character) ? `%%${character}` : `%%${character.charCodeAt(0)};`;
  });
  return `"${writeGold(escaped)}"`;
}

function unquote(quoted: string): string {
  return readGold(quoted).replace(
    /%%(?:(["^%])|(\d+);)/g,
    (_, sign: string | undefined, code: string) =>
      sign === "^" ? NEWLINE : (sign ?? String.fromCharCode(Number(code))),
  );
}

/** A script counts rows and columns from 1. */
function cellOf([row, column]: readonly string[]): Point {
  return { row: Number(row) - 1, column: Number(column) - 1 };
}

function wordsOf({ row, column }: Point): string {
  return `${row + 1} ${column + 1}`;
}

function keyOf(word: string): Keystroke {
  if (word.toLowerCase() === "enter") return { kind: "text", text: NEWLINE };
  return /^\^\w/.test(word)
    ? { kind: "function", name: word.slice(1).toUpperCase() }
    : { kind: "text", text: word };
}
