// Asks blessed what a type of terminal can do, and for the sequences that make it do so.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { loadPackageQuickly, resolvePackage } from "../package/resources.js";

export type Capability =
  | "cursor_address"
  | "clear_screen"
  | "enter_ca_mode"
  | "exit_ca_mode"
  | "cursor_invisible"
  | "cursor_normal"
  | "parm_ich"
  | "parm_dch"
  | "enter_alt_charset_mode"
  | "exit_alt_charset_mode"
  | "ena_acs"
  | "enter_am_mode"
  | "exit_am_mode"
  | "key_mouse";

export interface Terminfo {
  readonly colours: number;
  /** Whether the terminal sends XON and XOFF to pace its output. */
  readonly usesFlowControl: boolean;
  /** What to send for each line character, by the letter that a VT100 has for it. */
  readonly lineCharacters: ReadonlyMap<string, string>;
  /** Returns the escape sequence for a capability; empty if the terminal lacks the capability. */
  sequence(capability: Capability, ...parameters: number[]): string;
}

interface Description {
  bools: Record<string, boolean>;
  numbers: Record<string, number>;
  strings: Record<string, string>;
}

/** The part of blessed's Tput that is used here. */
interface Tput {
  readTerminfo(nameOrPath: string): Description;
  /** Looks for a description in a folder, or in a list of folders. */
  _tprefix(folder: unknown, ...rest: unknown[]): string | undefined;
  parseTerminfo(data: Buffer, file: string): Description;
  _compile(
    description: Description,
    name: string,
    source: string | undefined,
  ): (parameters: number[]) => string;
}

type TputClass = new (options: object) => Tput;

/** Of Node's slow modules, Tput needs only two assertions to read a description. */
const STAND_INS = {
  assert: Object.assign(requireTrue, {
    equal: (left: unknown, right: unknown) => requireTrue(left === right),
  }),
  child_process: {},
};
/** What makes a capability more than the very bytes to send: a parameter, a delay, or an escape. */
const NEEDS_COMPILING = /[%$^\\\n]/;

const MAGIC = { shortNumbers: 0o432, longNumbers: 0o1036 } as const;
const HEADER_BYTES = 12;

/** How many terminal descriptions a server's sessions share. The number is limited because clients choose the type. */
const KEPT_TYPES = 50;
const loaded = new Map<string, Terminfo>();

export function loadTerminfo(terminalType: string): Terminfo {
  const terminfo = loaded.get(terminalType) ?? readTerminfo(terminalType);
  if (loaded.size >= KEPT_TYPES) loaded.clear();
  loaded.set(terminalType, terminfo);
  return terminfo;
}

function readTerminfo(terminalType: string): Terminfo {
  const Constructor = loadPackageQuickly<TputClass>("blessed/lib/tput.js", STAND_INS);
  // Without a terminal name, Tput compiles nothing yet. Extended capabilities are off because blessed misreads them.
  const tput = new Constructor({ extended: false });
  // blessed's search throws an error for each folder that is missing, and most are.
  const search = tput._tprefix.bind(tput);
  tput._tprefix = (folder, ...rest) =>
    typeof folder === "string" && !existsSync(folder) ? undefined : search(folder, ...rest);
  const parse = tput.parseTerminfo.bind(tput);
  tput.parseTerminfo = (data, file) => parse(withLatin1Text(withShortNumbers(data)), file);
  const description = describe(tput, terminalType);
  const compiled = new Map<Capability, (parameters: number[]) => string>();
  return {
    colours: Math.max(description.numbers.max_colors ?? 0, 0),
    usesFlowControl: description.bools.xon_xoff === true,
    lineCharacters: pairsOf(description.strings.acs_chars ?? ""),
    sequence(name, ...parameters) {
      const source = description.strings[name] ?? "";
      const spell =
        compiled.get(name) ??
        (NEEDS_COMPILING.test(source) ? tput._compile(description, name, source) : () => source);
      compiled.set(name, spell);
      return spell(parameters);
    },
  };
}

function requireTrue(condition: unknown): void {
  if (!condition) throw new Error("the terminal's description is damaged");
}

function pairsOf(text: string): Map<string, string> {
  return new Map(
    Array.from(text.matchAll(/([^])([^])/g), ([, name = "", sent = ""]) => [name, sent]),
  );
}

/** A type that is unknown here, or that cannot place its cursor, is taken to be an xterm. */
function describe(tput: Tput, terminalType: string): Description {
  try {
    // blessed would take a name with a slash as a path, and compile what it finds there.
    const description = /^\w[\w.+-]*$/.test(terminalType)
      ? tput.readTerminfo(terminalType)
      : undefined;
    if (description?.strings.cursor_address) return description;
  } catch {
    // On any failure, the description that blessed ships is used instead.
  }
  return tput.readTerminfo(join(dirname(resolvePackage("blessed/package.json")), "usr", "xterm"));
}

/** blessed reads a description as ASCII, which drops the high bit of a PC's line characters. */
function withLatin1Text(data: Buffer): Buffer {
  const toString = (_: unknown, start?: number, end?: number): string =>
    data.toString("latin1", start, end);
  return Object.assign(Buffer.from(data), { toString });
}

/** ncurses 6.1 brought 32-bit numbers, which blessed does not know and reads past. */
function withShortNumbers(data: Buffer): Buffer {
  if (data.readUInt16LE(0) !== MAGIC.longNumbers) return data;
  const [namesSize, booleanCount, numberCount] = [
    data.readUInt16LE(2),
    data.readUInt16LE(4),
    data.readUInt16LE(6),
  ];
  const start = HEADER_BYTES + Math.ceil((namesSize + booleanCount) / 2) * 2;
  const numbers = Buffer.alloc(numberCount * 2);
  for (let index = 0; index < numberCount; index++) {
    numbers.writeInt16LE(Math.min(data.readInt32LE(start + index * 4), 0x7fff), index * 2);
  }
  const converted = Buffer.concat([
    data.subarray(0, start),
    numbers,
    data.subarray(start + numberCount * 4),
  ]);
  converted.writeUInt16LE(MAGIC.shortNumbers, 0);
  return converted;
}
