// Carries out the # directives of a script and fills in its <constants>. Produces the lines that
// the parser reads, each still knowing its place in the file or include that it came from.
import type { Script } from "../sources/definitions.js";
import type { FaultList, Position } from "../text/fault.js";
import { didYouMean } from "../text/near-name.js";
import { Conditions } from "./conditions.js";
import { substitute, type Constants } from "./constants.js";
import { evaluateCondition } from "./directive-condition.js";
import { LIMITS } from "./limits.js";
import type { Line } from "./syntax.js";
import { Verbatim } from "./verbatim.js";

export type { Constants };

export interface PrecompilerOptions {
  readonly faults: FaultList;
  /** The library of the object that is being compiled. */
  readonly library?: string;
  /** Finds an include script. `library` is undefined if the directive names no library. */
  findInclude(library: string | undefined, name: string): Script | undefined;
  /** The value of `$INCLUDE_NOT_FOUND_LEVEL`. */
  readonly missingIncludeLevel?: number;
  findProc(library: string | undefined, name: string): Script | undefined;
  /** The display format that `@LIBRARY::NAME` stands for. */
  findFormat(reference: string): string | undefined;
  /** Called with each line that is kept and each directive that is carried out, for a listing. */
  list?(line: Line, isDirective: boolean): void;
}

type Directive = (argument: string, position: Position) => void;

const DIRECTIVE = /^\s*#(\w+)(.*)$/;
const NAMED_FORMAT =
  /^(\s*(?:string|numeric|float|boolean|(?:linear)?(?:date|time|datetime))\s+)(@\w+::\w+)/i;

/** Also gives the constants in force at the end, which the scripts of inner objects start with. */
export function precompile(
  script: Script,
  constants: Constants,
  options: PrecompilerOptions,
): { lines: Line[]; constants: Constants } {
  const precompiler = new Precompiler(new Map(constants), options);
  precompiler.read(script);
  return { lines: precompiler.stopped ? [] : precompiler.lines, constants: precompiler.constants };
}

class Precompiler {
  readonly lines: Line[] = [];
  stopped = false;
  private readonly conditions: Conditions;
  private readonly outerScopes: Map<string, string>[] = [];
  private readonly reading: Script[] = [];
  private readonly verbatim = new Verbatim();
  private readonly spent = { lines: 0, characters: 0 };

  private readonly conditionals: Readonly<Record<string, Directive>> = {
    if: (argument, position) =>
      this.conditions.begin(position, () => this.holds(argument, position)),
    ifdefined: (name, position) =>
      this.conditions.begin(position, () => this.isDefined(name, position)),
    ifundefined: (name, position) =>
      this.conditions.begin(position, () => !this.isDefined(name, position)),
    elseif: (argument, position) =>
      this.conditions.alternative(position, () => this.holds(argument, position)),
    else: (_, position) => this.conditions.alternative(position, () => true),
    endif: (_, position) => this.conditions.end(position),
  };

  private readonly directives: Readonly<Record<string, Directive>> = {
    define: (argument, position) => this.define(argument, position),
    undefine: (name) => void this.constants.delete(name.toUpperCase()),
    include: (argument, position) => this.insert("include", argument, position),
    entry: (argument, position) => this.insert("entry", argument, position),
    function: (argument, position) => this.insert("function", argument, position),
    startdefine: () => void this.outerScopes.push(new Map(this.constants)),
    enddefine: (_, position) => this.closeScope(position),
    endfor: (_, position) => this.unopened(position, "for"),
    error: (text, position) => this.options.faults.error(position, text),
    warning: (text, position) => this.warn(position, text),
    info: (text, position) => this.options.faults.info(position, text),
    pragma: (word, position) => {
      // The pragma fsyntaxoverride needs no action here, since it changes only a warning of `check`.
      if (word.toLowerCase() !== "fsyntaxoverride") this.warn(position, `unknown pragma ${word}`);
    },
    comment: () => undefined,
  };

  constructor(
    public constants: Map<string, string>,
    private readonly options: PrecompilerOptions,
  ) {
    this.conditions = new Conditions(options.faults);
  }

  read(script: Script): void {
    const { depth } = this.conditions;
    this.reading.push(script);
    for (let index = 0; index < script.length && !this.stopped; index++) {
      const position = script[index] as Position;
      const [, word, rest = ""] = DIRECTIVE.exec(position.source) ?? [];
      const name = word?.toLowerCase().replace(/^elsif$/, "elseif");
      this.spend(position);
      if (name === undefined || this.isText(name)) this.keep(position.source, position);
      else if (name === "for" && this.conditions.active) index = this.repeat(script, index, rest);
      else this.directive(name, argumentOf(name, rest), position);
    }
    this.reading.pop();
    if (!this.stopped) this.conditions.closeFrom(depth);
  }

  private isText(name: string): boolean {
    if (this.verbatim.kind !== "javascript") return this.verbatim.kind === "blockdata";
    return !(name in this.conditionals || name in this.directives || name === "for");
  }

  private keep(source: string, position: Position): void {
    if (!this.conditions.active) return;
    const text =
      this.verbatim.kind === "blockdata"
        ? source
        : this.withNamedFormat(this.substitute(source, position), position);
    this.verbatim.follow(text);
    this.spent.characters += text.length;
    this.lines.push({ text, position });
    this.options.list?.({ text, position }, false);
  }

  private withNamedFormat(text: string, position: Position): string {
    if (!text.includes("::")) return text;
    return text.replace(NAMED_FORMAT, (_, type: string, reference: string) => {
      const format = this.options.findFormat(reference);
      if (format !== undefined) return `${type}DIS(${format})`;
      this.warn(position, `there is no layout ${reference} with a display format`);
      return type;
    });
  }

  private directive(name: string, argument: string, position: Position): void {
    const isConditional = Object.hasOwn(this.conditionals, name);
    if (!isConditional && !this.conditions.active) return;
    this.options.list?.({ text: position.source, position }, true);
    if (isConditional) return this.conditionals[name]?.(argument, position);
    if (Object.hasOwn(this.directives, name))
      return this.directives[name]?.(this.substitute(argument, position), position);
    const known = ["for", ...Object.keys({ ...this.conditionals, ...this.directives })];
    const suggestion = didYouMean(
      `#${name}`,
      known.map((word) => `#${word}`),
    );
    this.warn(position, `unknown directive #${name}${suggestion}`);
  }

  private holds(argument: string, position: Position): boolean {
    return evaluateCondition(this.substitute(argument, position), position, this.options.faults);
  }

  private isDefined(name: string, position: Position): boolean {
    return this.constants.has(this.substitute(name, position).toUpperCase());
  }

  private define(argument: string, position: Position): void {
    const [, name, value = ""] = /^([\w$.]+)\s*=?\s*(.*)$/.exec(argument) ?? [];
    if (name === undefined) this.warn(position, "#define needs a name");
    else this.constants.set(name.toUpperCase(), value);
  }

  private closeScope(position: Position): void {
    const outer = this.outerScopes.pop();
    if (outer) this.constants = outer;
    else this.unopened(position, "startdefine");
  }

  /** Carries out the `#for` at `start`, and returns the index of the loop's last line. */
  private repeat(script: Script, start: number, rest: string): number {
    const position = script[start] as Position;
    const argument = this.substitute(withoutComment(rest), position);
    const [, item, list = "", counter] =
      /^(\w+)\s*=\s*\((.*)\)\s*(?:,\s*(\w+))?$/.exec(argument) ?? [];
    const end = findEndFor(script, start);
    if (item === undefined || end === undefined) {
      this.warn(position, "#for is written #for NAME = (a, b), COUNTER and ends with #endfor");
      return start;
    }
    this.options.list?.({ text: position.source, position }, true);
    const names = [item, counter].flatMap((name) => name?.toUpperCase() ?? []);
    const body = script.slice(start + 1, end);
    (list.replaceAll("·;", ",").match(/[^\s,]+/g) ?? []).forEach((value, index) => {
      const own = names.map((name, which) => [name, which === 0 ? value : String(index)] as const);
      this.enterWith(new Map(own), body, position);
    });
    return end;
  }

  private insert(
    kind: "include" | "entry" | "function",
    argument: string,
    position: Position,
  ): void {
    const [name = "", library] = argument
      .toUpperCase()
      .split(":")
      .map((part) => part.trim())
      .reverse();
    const { options } = this;
    const isInclude = kind === "include";
    const script = isInclude ? options.findInclude(library, name) : options.findProc(library, name);
    if (!script) {
      const level = isInclude ? options.missingIncludeLevel : undefined;
      if (level === 0) return options.faults.info(position, `there is no include ${argument}`);
      if (level === 2) return options.faults.error(position, `there is no include ${argument}`);
      return this.warn(
        position,
        `there is no ${isInclude ? kind : "proc"} ${argument}; it is left out`,
      );
    }
    if (this.reading.includes(script)) return this.stop(position, `${argument} includes itself`);
    const hasHeading = script.some(({ source }) => /^\s*(entry|function)\s+\w/i.test(source));
    if (!isInclude && !hasHeading) this.keep(`${kind} ${name}`, position);
    const own = new Map([["$LIBRARYNAME", library ?? options.library ?? "SYSTEM_LIBRARY"]]);
    this.enterWith(own, script, position);
  }

  /** Precompiles a script with the extra constants in `own`, which hold only in that script. */
  private enterWith(own: Constants, script: Script, position: Position): void {
    const before = Array.from(own.keys(), (name) => [name, this.constants.get(name)] as const);
    for (const [name, value] of own) this.constants.set(name, value);
    this.enter(script, position);
    for (const [name, value] of before) {
      if (value === undefined) this.constants.delete(name);
      else this.constants.set(name, value);
    }
  }

  private enter(script: Script, position: Position): void {
    this.spend(position);
    if (this.reading.length <= LIMITS.includeDepth) this.read(script);
    else this.stop(position, `includes and #for are nested more than ${LIMITS.includeDepth} deep`);
  }

  private substitute(text: string, position: Position): string {
    const result = substitute(text, this.constants);
    if (result === undefined) this.stop(position, "the constants in this line grow without end");
    return result ?? "";
  }

  private spend(position: Position): void {
    if (++this.spent.lines <= LIMITS.lines && this.spent.characters <= LIMITS.characters) return;
    this.stop(
      position,
      `the script grows past ${LIMITS.lines} lines or ${LIMITS.characters} characters`,
    );
  }

  private stop(position: Position, message: string): void {
    if (!this.stopped) this.options.faults.error(position, message);
    this.stopped = true;
  }

  private unopened(position: Position, opener: string): void {
    this.warn(position, `this directive has no #${opener} before it`);
  }

  private warn(position: Position, message: string): void {
    this.options.faults.warning(position, message);
  }
}

function findEndFor(script: Script, start: number): number | undefined {
  for (let index = start, depth = 0; index < script.length; index++) {
    const name = DIRECTIVE.exec(script[index]?.source ?? "")?.[1]?.toLowerCase();
    if (name === "for") depth++;
    if (name === "endfor" && --depth === 0) return index;
  }
  return undefined;
}

function argumentOf(directive: string, rest: string): string {
  const argument = withoutComment(rest);
  // `#define` gives a predefined constant a new value when its name is written in angle brackets.
  if (directive === "define") return argument.replace(/^<(\$\w+)>/, "$1");
  return (
    argument ||
    (["error", "warning", "info"].includes(directive) ? rest.replace(";", "").trim() : "")
  );
}

function withoutComment(argument: string): string {
  return (/^(?:"[^"]*"|·;|[^;])*/.exec(argument)?.[0] ?? "").trim();
}
