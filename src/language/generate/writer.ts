// The state of generating one module's JavaScript: its names, constants and faults.
import type { Field } from "../../sources/structure.js";
import type { Position } from "../../text/fault.js";
import { didYouMean } from "../../text/near-name.js";
import { DATA_TYPES, findDataType, type DataType } from "../../values/value.js";
import type { Context, VariableDeclaration } from "../context.js";
import type { Block, Call, Declaration, Expression, Modifier, Name } from "../syntax.js";
import { Emitter } from "./emitter.js";
import type { StaticType } from "./static-types.js";
import type { ConstantPool, ModuleDraft, Unit } from "./unit.js";

export interface Local {
  readonly name: string;
  readonly at: Position;
  readonly type: DataType;
  readonly modifier?: Modifier;
  readonly format?: string;
  readonly code: string;
  used: boolean;
}

/** A statement before which the debugger can stop. */
export interface StopPoint {
  /** The statement's number within its module, counted from 1. */
  readonly number: number;
  readonly position: Position;
  /** The name of the statement, such as `call` or `run`. */
  readonly word: string;
}

/** The generators call each other through this interface, so that their files need not import each other. */
export interface Generators {
  value(writer: Writer, expression: Expression): string;
  /** Like `value`, for code that needs only a Struct's plain value and not the Struct itself. */
  scalar(writer: Writer, expression: Expression): string;
  condition(writer: Writer, expression: Expression): string;
  /** Code for the text that a user would see. */
  display(writer: Writer, expression: Expression): string;
  assign(writer: Writer, target: Expression, value: string, how?: Assigning): void;
  block(writer: Writer, block: Block): void;
}

export interface Assigning {
  /** Whether the assignment has `/init`. */
  readonly initial?: boolean;
  /** What is known of the value, which may spare it a conversion. */
  readonly type?: StaticType;
  /** Code for the value's display format, which a general variable takes over. */
  readonly format?: string;
}

/** The JavaScript statements that leave the innermost loop and the module's body, by way of any `finally` block. */
export interface Exits {
  readonly loop?: string;
  readonly module: string;
}

export class Writer extends Emitter {
  readonly locals = new Map<string, Local>();
  /** The labels and the gotos that have been met so far. */
  readonly labels: Pick<Name, "name" | "at">[] = [];
  readonly gotos: Pick<Name, "name" | "at">[] = [];
  /** The names that are left to be found at run time. */
  readonly unresolved = new Set<string>();
  readonly usedVariables = new Set<VariableDeclaration>();
  callsByName = false;
  startsDebugger = false;
  /** Set only while the version for the debugger is generated. */
  stops: StopPoint[] | undefined;
  exposesLocals = false;
  mayUseAnyLocal = false;
  /** How many try statements enclose the code being generated. */
  tryDepth = 0;
  readonly positions: Position[] = [];
  readonly callees = new Set<ModuleDraft>();
  exits: Exits = { module: "break body" };
  /** Whether the module has a `try` statement. */
  catches = false;
  /** The variable that holds the exception which the innermost `catch` block is handling. */
  caught: string | undefined;

  constructor(
    readonly unit: Unit,
    readonly draft: ModuleDraft,
    private readonly pool: ConstantPool,
    private readonly generators: Generators,
  ) {
    super();
  }

  value(expression: Expression): string {
    return this.generators.value(this, expression);
  }

  scalar(expression: Expression): string {
    return this.generators.scalar(this, expression);
  }

  condition(expression: Expression): string {
    return this.generators.condition(this, expression);
  }

  display(expression: Expression): string {
    return this.generators.display(this, expression);
  }

  assign(target: Expression, value: string, how?: Assigning): void {
    this.generators.assign(this, target, value, how);
  }

  block(block: Block): void {
    this.generators.block(this, block);
  }

  /** Generates the values of expressions that are to be evaluated from left to right. */
  values(expressions: readonly Expression[]): string[] {
    return this.inOrder(expressions.map((expression) => () => this.value(expression)));
  }

  constant(value: unknown): string {
    const isPrimitive = value === null || ["string", "number", "boolean"].includes(typeof value);
    return isPrimitive ? JSON.stringify(value) : this.pool.nameOf(value);
  }

  /** Defines a function that uses only its parameters and constants, and returns its name. */
  define(code: string): string {
    return this.pool.define(code);
  }

  /** Generates a call to a function of Goldform itself. */
  apply(implementation: (...values: never[]) => unknown, ...values: string[]): string {
    return `${this.constant(implementation)}(${values.join(", ")})`;
  }

  /** Code that calls a method of the running frame. */
  frame(method: keyof Context, ...values: string[]): string {
    return `frame.${method}(${values.join(", ")})`;
  }

  /** Ends the module with a result. */
  leave(result: string): void {
    this.emit(`result = ${result}; ${this.exits.module}`);
  }

  /** Code that records where the module is, for error messages. */
  mark(position: Position): string {
    return `frame.at = ${this.positions.push(position) - 1}`;
  }

  declare({ name, at }: Name, { type, modifier, format }: Declaration): void {
    if (this.findLocal(name)) return this.unit.faults.error(at, `${name} is declared twice`);
    const code = `v${this.locals.size}`;
    const local = { name, at, type: resolveType(type, this.unit), modifier, format, code };
    this.locals.set(name.toUpperCase(), { ...local, used: false });
  }

  findLocal(name: string): Local | undefined {
    return this.locals.get(name.toUpperCase());
  }

  /** Finds the entry or function that a call refers to; undefined if that is known only at run time. */
  findCallee({ name, library }: Call): ModuleDraft | undefined {
    const tables = library ? [] : this.unit.callable(this.draft);
    return tables.map((table) => table.get(name.toUpperCase())).find(Boolean);
  }

  /** The field that a name means here, unless a variable has that name. */
  findField(name: string): Field | undefined {
    if (this.findLocal(name)) return undefined;
    return this.unit.structure.findField(name, this.draft.entity);
  }

  /** Reports an error, and returns placeholder code for what could not be generated. */
  error(at: Position, message: string): string {
    this.unit.faults.error(at, message);
    return "null";
  }

  /** Warns of an unknown name. As in Uniface, it becomes an error only if the code is reached at run time. */
  warnUnknown(at: Position, what: string, name: string, known: Iterable<string>): void {
    if (this.unit.open) return;
    this.unit.faults.warning(at, `unknown ${what} ${name}${didYouMean(name, known)}`);
  }

  /** Tells `goldform check` that the code uses something outside the component that is not a built-in. */
  noteGlobal(at: Position, name: string, ...texts: string[]): void {
    this.unit.noteUse?.({ name: name.toLowerCase(), at, texts, qualifiers: new Set() });
  }
}

export function resolveType(type: Name | undefined, unit: Pick<Unit, "faults">): DataType {
  const found = type ? findDataType(type.name) : "any";
  if (type && !found) {
    unit.faults.error(
      type.at,
      `unknown data type ${type.name}${didYouMean(type.name, DATA_TYPES)}`,
    );
  }
  return found ?? "any";
}
