// Nests a flat list of clauses into modules and their statements.
import type { FaultList, Position } from "../text/fault.js";
import { NEWLINE } from "../values/gold.js";
import { LIMITS } from "./limits.js";
import type {
  Block,
  Branch,
  Clause,
  Declaration,
  ModuleSyntax,
  OfKind,
  ScriptSyntax,
  Statement,
} from "./syntax.js";

type Kind = Clause["kind"];
type ModuleHead = OfKind<Clause, "module">;

const MODULE_ENDS: readonly Kind[] = ["end", "module", "undeclare"];
const HEADING = ["returns", "throws", "exposure", "scope", "params", "variables"] as const;

const OPENERS: Partial<Record<Kind, string>> = {
  elseif: "if",
  else: "if",
  endif: "if",
  endwhile: "while",
  endfor: "for",
  until: "repeat",
  case: "selectcase",
  elsecase: "selectcase",
  endselectcase: "selectcase",
  catch: "try",
  finally: "try",
  endtry: "try",
};

/** `implicit` is the module that a script without a first heading starts in. */
export function nestClauses(
  clauses: readonly Clause[],
  faults: FaultList,
  implicit?: ModuleHead,
): ScriptSyntax {
  return new BlockReader(clauses, faults).script(implicit);
}

class BlockReader {
  private index = 0;
  private texts = new Map<string, string>();
  /** The clauses that would continue or close each block that is open. */
  private readonly awaited: (readonly Kind[])[] = [];

  constructor(
    private readonly clauses: readonly Clause[],
    private readonly faults: FaultList,
  ) {}

  script(implicit?: ModuleHead): ScriptSyntax {
    const variables: Declaration[] = [];
    const modules: ScriptSyntax["modules"][number][] = [];
    if (implicit && this.clauses[0]?.kind !== "module") modules.push(this.module(implicit));
    for (let clause = this.next(); clause; clause = this.next()) {
      if (clause.kind === "module") modules.push(this.module(this.named(clause, modules.at(-1))));
      else if (clause.kind === "undeclare") modules.push(clause);
      else if (clause.kind === "variables") variables.push(...clause.declarations);
      else if (clause.kind !== "end") this.skipStrayCode(clause, modules.length > 0);
    }
    return { variables, modules };
  }

  /**
   * Names a webtrigger that has no name. Uniface 9 had a container for each trigger, so a webtrigger there needed none.
   */
  private named(head: ModuleHead, before: ScriptSyntax["modules"][number] | undefined): ModuleHead {
    if (head.name !== "") return head;
    if (before?.kind !== "module" || before.type !== "trigger" || before.body.length > 0) {
      this.faults.error(head.at, "this webtrigger has no name");
      return head;
    }
    this.faults.warning(head.at, `this webtrigger has no name, and is taken for ${before.name}`);
    return { ...head, name: before.name };
  }

  private skipStrayCode({ at }: Clause, followsModule: boolean): void {
    const place = followsModule
      ? "follows the module's end"
      : "is outside any trigger, operation, entry or function";
    this.faults.warning(at, `this ${place}, so it never runs`);
    while (this.index < this.clauses.length && this.clauses[this.index]?.kind !== "module")
      this.index++;
  }

  private module(head: ModuleHead): ModuleSyntax {
    const heading: Clause[] = [];
    for (let clause; (clause = this.take(...HEADING));) heading.push(clause);
    const declared = (kind: "params" | "variables"): Declaration[] =>
      heading.flatMap((clause) => (clause.kind === kind ? clause.declarations : []));
    this.texts = new Map();
    const javascript = head.type.startsWith("web") ? this.take("javascript") : undefined;
    const body = this.block(MODULE_ENDS);
    this.endModule(head);
    return {
      ...head,
      returns: heading.find((clause) => clause.kind === "returns")?.type,
      throws: heading.some((clause) => clause.kind === "throws"),
      exposures: heading.flatMap((clause) => (clause.kind === "exposure" ? clause.exposure : [])),
      scope: heading.find((clause) => clause.kind === "scope")?.items,
      javascript,
      texts: this.texts,
      parameters: declared("params"),
      variables: declared("variables"),
      body,
    };
  }

  /** The next heading also ends a module, but Uniface asks for an `end` before a function. */
  private endModule({ name }: ModuleHead): void {
    const next = this.clauses[this.index];
    if (this.take("end") || next?.kind !== "module" || next.type !== "function") return;
    this.faults.warning(next.at, `${name} needs an end before this function`);
  }

  private block(closers: readonly Kind[]): Block {
    const statements: Statement[] = [];
    if (this.awaited.push(closers) > LIMITS.nesting) this.giveUp();
    for (let clause; (clause = this.clauses[this.index]) && !this.isAwaited(clause.kind);) {
      this.index++;
      const statement = this.statement(clause);
      if (statement) statements.push(statement);
    }
    this.awaited.pop();
    return statements;
  }

  private giveUp(): void {
    const { at } = this.clauses[this.index - 1] as Clause;
    this.faults.error(at, `blocks are nested more than ${LIMITS.nesting} deep`);
    this.index = Infinity;
  }

  private isAwaited(kind: Kind): boolean {
    return this.awaited.some((closers) => closers.includes(kind));
  }

  private statement(clause: Clause): Statement | undefined {
    switch (clause.kind) {
      case "if":
        return this.conditional(clause);
      case "selectcase":
        return this.selection(clause);
      case "try":
        return this.attempt(clause.at);
      case "repeat":
        return this.repetition(clause.at);
      case "while":
        return {
          ...clause,
          body: clause.inline ? [clause.inline] : this.closedBlock(clause, "endwhile"),
        };
      case "for":
      case "forlist":
      case "forentity":
        return { ...clause, body: this.closedBlock(clause, "endfor") };
      case "blockdata":
        this.texts.set(clause.name.toLowerCase(), clause.text.replaceAll("\n", NEWLINE));
        return undefined;
      case "goto":
      case "label":
      case "invocation":
      case "assign":
      case "command":
      case "callStatement":
      case "return":
      case "done":
      case "break":
      case "rethrow":
        return clause;
      default:
        this.reportMisplaced(clause);
        return undefined;
    }
  }

  private reportMisplaced({ kind, at }: Clause): void {
    if (kind === "javascript") {
      return this.faults.error(at, "javascript belongs in a webtrigger or a weboperation, once");
    }
    const opener = OPENERS[kind];
    const cause = opener
      ? `has no ${opener} before it`
      : "must come before the module's first statement";
    this.faults.error(at, `${kind === "exposure" ? "this" : kind} ${cause}`);
  }

  private conditional(head: OfKind<Clause, "if">): Statement {
    const { at, condition, inline } = head;
    if (inline)
      return {
        kind: "if",
        at,
        branches: [{ at, tests: [condition], body: [inline] }],
        otherwise: [],
      };
    const closers: Kind[] = ["elseif", "else", "endif"];
    const branches: Branch[] = [{ at, tests: [condition], body: this.block(closers) }];
    for (let next; (next = this.take("elseif"));) {
      const body = next.inline ? [next.inline] : this.block(closers);
      branches.push({ at: next.at, tests: [next.condition], body });
      // A statement on the line of an elseif or an else ends the whole if.
      if (next.inline) return { kind: "if", at, branches, otherwise: [] };
    }
    const last = this.take("else");
    if (last?.inline) return { kind: "if", at, branches, otherwise: [last.inline] };
    const otherwise = last ? this.block(["endif"]) : [];
    this.close(head, "endif");
    return { kind: "if", at, branches, otherwise };
  }

  private selection(head: OfKind<Clause, "selectcase">): Statement {
    const closers: Kind[] = ["case", "elsecase", "endselectcase"];
    const [stray] = this.block(closers);
    if (stray) this.faults.error(stray.at, "expected case before this");
    const branches = this.branches("case", closers);
    const otherwise = this.take("elsecase") ? this.block(["endselectcase"]) : [];
    this.close(head, "endselectcase");
    return { ...head, branches, otherwise };
  }

  private attempt(at: Position): Statement {
    const closers: Kind[] = ["catch", "finally", "endtry"];
    const body = this.block(closers);
    const catches = this.branches("catch", closers);
    const unreachable = catches.find((_, index) => catches[index - 1]?.tests.length === 0);
    if (unreachable)
      this.faults.warning(
        unreachable.at,
        "this never runs: the catch before it takes every exception",
      );
    const final = this.take("finally") && this.block(["endtry"]);
    this.close({ kind: "try", at }, "endtry");
    return { kind: "try", at, body, catches, final };
  }

  private repetition(at: Position): Statement | undefined {
    const body = this.block(["until"]);
    const until = this.take("until");
    if (!until) this.faults.error(at, "repeat has no until");
    return until && { kind: "repeat", at, body, condition: until.condition };
  }

  private branches(kind: "case" | "catch", closers: readonly Kind[]): Branch[] {
    const branches: Branch[] = [];
    for (let next; (next = this.take(kind));) {
      branches.push({ at: next.at, tests: next.values, body: this.block(closers) });
    }
    return branches;
  }

  private closedBlock(head: Clause, closer: Kind): Block {
    const body = this.block([closer]);
    this.close(head, closer);
    return body;
  }

  private close(head: Clause, closer: Kind): void {
    if (this.index === Infinity) return;
    if (!this.take(closer)) this.faults.error(head.at, `${head.kind} has no ${closer}`);
  }

  private next(): Clause | undefined {
    return this.clauses[this.index++];
  }

  private take<Wanted extends Kind>(...kinds: Wanted[]): (Clause & { kind: Wanted }) | undefined {
    const found = kinds.some((kind) => kind === this.clauses[this.index]?.kind);
    return found ? (this.next() as Clause & { kind: Wanted }) : undefined;
  }
}
