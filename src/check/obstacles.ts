// Finds what will stop a component that compiles: something that it names and the application
// lacks, or something that has no meaning here. A name that is made at run time cannot be checked.
import { librariesFor, missingFunction } from "../config/user-libraries.js";
import type { BuiltinUse } from "../language/generate/unit.js";
import type { Component, Program } from "../runtime/program.js";
import type { Files } from "../runtime/session/files.js";
import type { ComponentDefinition } from "../sources/definitions.js";
import { FaultList, type Fault } from "../text/fault.js";
import { readLines } from "../text/text-file.js";
import { checkCallsOfPage } from "../web/undeclared.js";
import { checkForeignWidgets } from "./foreign-widgets.js";
import { Targets } from "./names/targets.js";

export interface Surroundings {
  readonly files: Files;
  /** Whether an import has brought a signature of this name that is not a web service's. */
  isForeignSignature(name: string): boolean;
}

/** The compiler's warnings about code that fails when it is reached. */
const FAILS_WHEN_REACHED =
  /^unknown entry or global proc |^\S+ is not available: |^\S+ takes \d+ arguments?, not /;
/**
 * The warnings about a name that leads nowhere. They count only in the component's own file, since a model's code often
 * has parts for other components. Uniface's default code includes from the library U what it seldom calls.
 */
const LEADS_NOWHERE =
  /^unknown (entity|field|menu|component variable|global variable) |^there is no include (?!U:)|^\S+ has no database field /i;
const MESSAGE_REFERENCE = /\$text\(\s*"?(\w+)"?\s*\)/gi;

export class ObstacleFinder {
  private readonly targets: Targets;

  constructor(
    private readonly program: Program,
    private readonly surroundings: Surroundings,
  ) {
    this.targets = new Targets(program, (name) => surroundings.isForeignSignature(name));
  }

  /** `faults` is what the check of the component has found. */
  find(definition: ComponentDefinition, faults: readonly Fault[]): Fault[] {
    const [compiled, found] = [new FaultList(), new FaultList()];
    const uses: BuiltinUse[] = [];
    const component = this.program.compile(definition, compiled, {
      noteUse: (use) => uses.push(use),
    });
    found.addAll(compiled.all.filter(({ message }) => FAILS_WHEN_REACHED.test(message)));
    const own = faults.filter(({ position }) => position.file === definition.position.file);
    found.addAll(
      own.filter(({ severity, message }) => severity === "warning" && LEADS_NOWHERE.test(message)),
    );
    for (const use of uses) {
      const problem = this.problemOf(use);
      if (problem) found.warning(use.at, problem);
    }
    this.checkLabels(component, found);
    if (definition.kind === "page") checkCallsOfPage(this.program, component, found);
    checkForeignWidgets(this.program, component, this.surroundings.files, found);
    return found.all;
  }

  private problemOf({
    name,
    texts: [text, operation],
    qualifiers,
  }: BuiltinUse): string | undefined {
    if (!text) return undefined;
    const { targets } = this;
    if (name === "$text") return targets.missingMessage(text);
    if (name === "perform") return this.missingFunction(text.trim());
    if (name === "newinstance") return targets.missingComponent(text);
    if (name === "run") return targets.missingForm(text);
    if (name === "activate")
      return targets.missingInstance(text) ?? targets.missingOperation(text, operation ?? "EXEC");
    if (!/^l?fileload$/.test(name) || qualifiers.has("web")) return undefined;
    const isThere = this.surroundings.files.exists(text) || targets.names.isMadeSomewhere(text);
    return isThere ? undefined : `there is no file ${text}`;
  }

  /** A check runs none of the application's code, so it only looks for the name in the library's text. */
  private missingFunction(name: string): string | undefined {
    const libraries = librariesFor(name, this.program.configuration);
    const mayExport = (line: string): boolean =>
      line.split(/[^\w$]+/).includes(name) || /^\s*export\s*\*/.test(line);
    const isThere = libraries.some(({ path }) => path && readableLines(path).some(mayExport));
    return isThere ? undefined : missingFunction(name, libraries);
  }

  private checkLabels({ definition, structure }: Component, found: FaultList): void {
    const own = structure.fields
      .flatMap(({ properties }) => [...properties.values()])
      .filter(({ position }) => position.file === definition.position.file);
    for (const { text, position } of own) {
      for (const [, name = ""] of text.matchAll(MESSAGE_REFERENCE)) {
        const problem = this.targets.missingMessage(name);
        if (problem) found.warning(position, problem);
      }
    }
  }
}

function readableLines(file: string): string[] {
  try {
    return readLines(file).map(({ source }) => source);
  } catch {
    // The check of that file says why it cannot be read.
    return [];
  }
}
