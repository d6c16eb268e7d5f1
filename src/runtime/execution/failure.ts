import { basename } from "node:path";
import type { Module } from "../../language/context.js";
import { abbreviationOf, describeSite, lineInModule } from "../../language/module-sites.js";
import type { Position } from "../../text/fault.js";
import { errorNameOf } from "../../values/error-codes.js";
import { List } from "../../values/list.js";
import type { ProcError } from "../../values/proc-error.js";

/** A statement of a module that is running. */
export interface StatementSite {
  readonly position: Position;
  readonly component: string;
  readonly module: Module;
  /** The trigger or operation that the module runs for. */
  readonly origin: Module;
  readonly isInShell: boolean;
}

/** A failure and where it happened: what `$procerror` and `$procerrorcontext` tell. */
export class Failure {
  private calls: Map<object, StatementSite> | undefined;

  constructor(
    readonly error: ProcError,
    private readonly site: StatementSite,
  ) {}

  /** For an exception: the calls that led to it, innermost first, keyed by their frames. */
  get callStack(): Map<object, StatementSite> {
    return (this.calls ??= new Map());
  }

  get position(): Position {
    return this.site.position;
  }

  get context(): List {
    const { code, description, outcome } = this.error;
    const { position, component, module, origin, isInShell } = this.site;
    const name = errorNameOf(code);
    const items = Object.entries({
      ERROR: String(code),
      MNEM: name && `<${name}>`,
      DESCRIPTION: description,
      COMPONENT: component,
      PROCNAME: module.name.toUpperCase(),
      TRIGGER: abbreviationOf(origin, isInShell),
      LINE: String(lineInModule(module, position)),
      PROCLINE: position.source.trim(),
      ADDITIONAL: outcome.additional ?? "",
      RETURN_VALUE: String(outcome.returnValue ?? ""),
      CALLSTACK: this.describeCalls(),
      SOURCE: `${basename(position.file)}:${position.line}`,
    });
    return List.ofPairs(items.filter(([, value]) => value !== ""));
  }

  private describeCalls(): string {
    const calls = Array.from(this.callStack.values(), ({ position, component, module }) =>
      List.ofPairs([
        ["PROCLINE", position.source.trim()],
        ["MODULE", describeSite(module, position)],
        ["COMPONENT", component],
      ]),
    );
    return List.ofPairs(calls.map((call, index) => [`#${index + 1}`, call.toText()])).toText();
  }
}
