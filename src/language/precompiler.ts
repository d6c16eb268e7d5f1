// Carries out the # directives of a script and fills in its <constants>. Produces the lines that
// the parser reads, each still knowing its place in the file or include that it came from.
import type { Script } from "../sources/definitions.js";
import type { FaultList, Position } from "../text/fault.js";
import { didYouMean } from "../text/near-name.js";
import { ERROR_CODES, type ErrorName } from "../values/error-codes.js";
import { evaluateCondition } from "./directive-condition.js";

export interface Line {
  readonly text: string;
  readonly position: Position;
}

/** By name in capitals. */
export type Constants = ReadonlyMap<string, string>;

export interface PrecompilerOptions {
  readonly faults: FaultList;
  /** `library` is undefined where the directive names none. */
  findInclude(library: string | undefined, name: string): Script | undefined;
}

interface Condition {
  readonly position: Position;
  state: "active" | "waiting" | "finished";
}

type Directive = (argument: string, position: Position) => void;

/** Also gives the constants in force at the end, which the scripts of inner objects start with. */
export function precompile(
  script: Script,
  constants: Constants,
  options: PrecompilerOptions,
): { lines: Line[]; constants: Constants } {
  const precompiler = new Precompiler(new Map(constants), options);
  precompiler.read(script);
  return precompiler;
}

class Precompiler {
  readonly lines: Line[] = [];
  private readonly conditions: Condition[] = [];
  private readonly outerScopes: Map<string, string>[] = [];
  private readonly reading: Script[] = [];

  private readonly conditionals: Readonly<Record<string, Directive>> = {
    if: (argument, position) => this.open(position, () => this.holds(argument, position)),
    ifdefined: (name, position) => this.open(position, () => this.isDefined(name)),
    ifundefined: (name, position) => this.open(position, () => !this.isDefined(name)),
    elseif: (argument, position) =>
      this.alternative(position, () => this.holds(argument, position)),
    else: (_, position) => this.alternative(position, () => true),
    endif: (_, position) => void (this.conditions.pop() ?? this.reportUnopened(position)),
  };

  private readonly directives: Readonly<Record<string, Directive>> = {
    define: (argument, position) => this.define(argument, position),
    undefine: (name) => void this.constants.delete(name.toUpperCase()),
    include: (argument, position) => this.include(this.substitute(argument), position),
    startdefine: () => void this.outerScopes.push(new Map(this.constants)),
    enddefine: () => void (this.constants = this.outerScopes.pop() ?? this.constants),
    error: (text, position) => this.options.faults.error(position, this.substitute(text)),
    warning: (text, position) => this.options.faults.warning(position, this.substitute(text)),
    comment: () => undefined,
  };

  constructor(
    public constants: Map<string, string>,
    private readonly options: PrecompilerOptions,
  ) {}

  read(script: Script): void {
    const depth = this.conditions.length;
    this.reading.push(script);
    for (const position of script) {
      const [, name, argument = ""] = /^\s*#(\w+)(.*)$/.exec(position.source) ?? [];
      if (name !== undefined)
        this.directive(name.toLowerCase(), withoutComment(argument), position);
      else if (this.active) this.lines.push({ text: this.substitute(position.source), position });
    }
    this.reading.pop();
    for (const { position } of this.conditions.splice(depth)) {
      this.options.faults.error(position, "this directive has no #endif");
    }
  }

  private get active(): boolean {
    return this.conditions.every(({ state }) => state === "active");
  }

  private directive(name: string, argument: string, position: Position): void {
    if (Object.hasOwn(this.conditionals, name))
      return this.conditionals[name]?.(argument, position);
    if (!this.active) return;
    if (Object.hasOwn(this.directives, name)) return this.directives[name]?.(argument, position);
    const known = Object.keys({ ...this.conditionals, ...this.directives }).map(
      (word) => `#${word}`,
    );
    this.options.faults.warning(
      position,
      `unknown directive #${name}${didYouMean(`#${name}`, known)}`,
    );
  }

  private open(position: Position, test: () => boolean): void {
    const state = !this.active ? "finished" : test() ? "active" : "waiting";
    this.conditions.push({ position, state });
  }

  private alternative(position: Position, test: () => boolean): void {
    const condition = this.conditions.at(-1);
    if (!condition) this.reportUnopened(position);
    else if (condition.state !== "waiting") condition.state = "finished";
    else if (test()) condition.state = "active";
  }

  private reportUnopened(position: Position): void {
    this.options.faults.warning(position, "this directive has no #if before it");
  }

  private holds(argument: string, position: Position): boolean {
    return evaluateCondition(this.substitute(argument), position, this.options.faults);
  }

  private isDefined(name: string): boolean {
    return this.constants.has(this.substitute(name).toUpperCase());
  }

  private define(argument: string, position: Position): void {
    const [, name, value = ""] = /^([\w$]+)\s*=?\s*(.*)$/.exec(this.substitute(argument)) ?? [];
    if (name === undefined) this.options.faults.warning(position, "#define needs a name");
    else this.constants.set(name.toUpperCase(), value);
  }

  private include(argument: string, position: Position): void {
    const [name = "", library] = argument
      .toUpperCase()
      .split(/\s*:\s*/)
      .reverse();
    const script = this.options.findInclude(library, name);
    if (!script)
      this.options.faults.warning(position, `there is no include ${argument}; it is left out`);
    else if (this.reading.includes(script))
      this.options.faults.error(position, `${argument} includes itself`);
    else this.read(script);
  }

  private substitute(text: string): string {
    return text.replace(/(?<!%%)<([\w$]+)>/g, (whole, written: string) => {
      const name = written.toUpperCase();
      return this.constants.get(name) ?? ERROR_CODES[name as ErrorName]?.toString() ?? whole;
    });
  }
}

function withoutComment(argument: string): string {
  return (/^(?:"[^"]*"|·;|[^;])*/.exec(argument)?.[0] ?? "").trim();
}
