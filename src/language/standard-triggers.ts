// The standard triggers are longer than many a form's own script, and none is needed to show a form. So in
// a running application they are compiled when the first of them is looked for.
import type { Script } from "../sources/definitions.js";
import type { Module } from "./context.js";
import type { Triggers } from "./module-table.js";

const HEADING = /^trigger (\w+)/;

/** An object's own triggers, and the standard ones that it has not replaced. */
export class WithStandardTriggers implements Triggers {
  private readonly standardNames: readonly string[];
  private standard: Triggers | undefined;

  /** `written` has the names that the object's scripts have declared, left empty or undeclared. */
  constructor(
    private readonly own: Triggers,
    written: ReadonlySet<string>,
    script: Script,
    private readonly compile: () => Triggers,
  ) {
    const names = script.flatMap(({ source }) => HEADING.exec(source)?.[1]?.toUpperCase() ?? []);
    this.standardNames = names.filter((name) => !written.has(name));
  }

  get(name: string): Module | undefined {
    if (!this.standardNames.includes(name)) return this.own.get(name);
    return (this.standard ??= this.compile()).get(name);
  }

  has(name: string): boolean {
    return this.standardNames.includes(name) || this.own.has(name);
  }

  values(): Iterable<Module> {
    return [...this.standardNames.flatMap((name) => this.get(name) ?? []), ...this.own.values()];
  }
}
