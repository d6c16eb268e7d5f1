// The contract between generated code and the runtime.
import type { Entity, Field } from "../sources/structure.js";
import type { Position } from "../text/fault.js";
import type { FieldFormat } from "../values/display.js";
import type { List } from "../values/list.js";
import type { Locale } from "../values/locale.js";
import type { ProcError } from "../values/proc-error.js";
import { ArgumentSlot } from "../values/slot.js";
import type { DataType, Value } from "../values/value.js";
import type { Suspension } from "./suspension.js";
import type { Direction, Exposure, Line, Modifier, ModuleType } from "./syntax.js";

export interface ModuleParameter {
  readonly name: string;
  readonly direction: Direction;
  readonly type?: DataType;
  /** Set for an entity or occurrence parameter. The caller moves its occurrences; the module's own code ignores it. */
  readonly constructed?: "entity" | "occurrence";
}

/** A compiled trigger, operation, entry or function. It holds no state. */
export interface Module {
  readonly type: ModuleType;
  readonly name: string;
  readonly position: Position;
  /** The entity or field in whose script the module is written. */
  readonly owner?: { readonly entity?: Entity; readonly field?: Field };
  /** The lines of that script, after the precompiler. */
  readonly script?: readonly Line[];
  readonly isPartner: boolean;
  /** The library of a global proc. */
  readonly library?: string;
  /** Whether a failing statement is an exception even outside `try`. */
  readonly throws: boolean;
  /** The name of the module's only statement, if the module does nothing else and returns 0 when that succeeds. */
  readonly soleStatement?: string;
  readonly parameters: readonly ModuleParameter[];
  readonly exposures?: readonly Exposure[];
  /** The lines of the module's scope block, if it has one. */
  readonly scope?: readonly string[];
  /** The code of a webtrigger or weboperation, unless a script of the page's own supplies it. */
  readonly javascript?: { readonly text: string; readonly at: Position };
  /** Where each statement stands; `Context.at` is an index into this. */
  readonly positions: readonly Position[];
  /** The indexes of the parameters whose values the module leaves in `Context.outputs`. */
  readonly outputs: readonly number[];
  readonly code: ModuleCode;
}

/** A module's function, which takes a value for each parameter. Only a module that has waited gets a `suspension`. */
export type ModuleCode = (
  context: Context,
  suspension: Suspension | undefined,
  ...values: Value[]
) => Value | Promise<Value>;

export interface VariableDeclaration {
  readonly name: string;
  readonly type: DataType;
  readonly position?: Position;
  /** The variable's display format. */
  readonly format?: string;
  readonly modifier?: Modifier;
}

/** A variable that was found by its name. */
export interface Variable {
  readonly value: Value;
  set(value: Value): void;
}

/** Finds a parameter or local variable by its name in capitals. */
export type Scope = (name: string) => Variable | undefined;

export { ArgumentSlot };

/** One run of one module, as generated code sees it. A method that may wait returns undefined if it did not need to. */
export interface Context {
  /** The statement being run, as an index into `Module.positions`. */
  at: number;
  /** How many `try` blocks are open. */
  guards: number;
  /** The values of the OUT and INOUT parameters, once the module has ended. */
  outputs: readonly Value[];
  /** What the caller has to call: the module's code, or something that watches it. */
  readonly code: ModuleCode;
  /** How many calls are open around this run. */
  readonly depth: number;
  readonly session: {
    status: number;
    failure: unknown;
    /** Loops count this down, and call `budget.refuel` when it runs out. */
    fuel: number;
    readonly locale: Locale;
    /** The values of the general variables `$1` to `$99`. */
    readonly registers: Value[];
    /** The display formats that `$1` to `$99` took over with their values. */
    readonly registerFormats: (FieldFormat | undefined)[];
    readonly budget: {
      refuel(frame: never, locals?: readonly Value[]): Promise<void> | undefined;
      /** Throws if a text that has just been joined is longer than the session may hold. */
      admit(text: string): string;
      /** Whether the session has held so much that a single statement may outlast a time slice. */
      readonly isHeavy: boolean;
      giveWay(): Promise<void> | undefined;
    };
    toList(value: Value): List;
  };
  /** The component's variables. */
  readonly variables: Value[];
  /** Finds local variables by name. It is set only by a module that uses a built-in with `seesLocals`. */
  locals: Scope | undefined;

  field(field: Field): Value;
  displayField(field: Field): string;
  assignField(field: Field, value: Value, initial: boolean): Promise<void> | undefined;

  findField(name: string): Field | undefined;
  /** The field that `@` reaches; if there is none, that has been reported. */
  indirect(name: Value): Field | undefined;
  /** The next methods take the name of a field, or of a variable with its dollar signs. */
  named(name: Value): Value;
  displayNamed(name: Value): string;
  assignNamed(name: Value, value: Value, initial: boolean): Promise<void> | undefined;

  /** Makes the context to run an entry or function in, and resets `$status`. */
  enter(module: Module): Context;
  callByName(name: string, slots: ArgumentSlot[], library?: string): Value | Promise<Value>;

  /** Makes the first or the next occurrence current for `forentity`; false if there is none. */
  visit(entity: Value, isFirst: boolean): boolean | Promise<boolean>;

  /** Sets `$procerror` for a ProcError, or throws it where exceptions are asked for. */
  fail(error: unknown): void;
  /** Like `fail`, but also shows an error message. It is meant for a mistake in the program itself. */
  report(error: ProcError): void;
  /** Sets `$procerror`, and never throws. */
  note(error: ProcError): void;

  /** Adds the position in the source to a thrown error, on its way out of a block or module. */
  locate(thrown: unknown): unknown;
  /** Whether a `catch` of these errors, or of any if none are given, handles what was thrown. */
  catches(thrown: unknown, codes: Value[]): boolean;
  /** False for `exit` and the like, which leave without running `finally` blocks. */
  isException(thrown: unknown): boolean;
}
