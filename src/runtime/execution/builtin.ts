// Declares a built-in statement or function, once, for the compiler, the runtime and the docs.
// Arguments are converted and `$procerror` is set here, so that a declaration has only its own work.
import type { ArgumentSlot } from "../../language/context.js";
import type { QueryClauses } from "../../language/query.js";
import type {
  Builtin,
  Implementation,
  Parameter,
  ParameterType,
  ShortcutChoice,
} from "../../language/signature.js";
import type { Entity, Field } from "../../sources/structure.js";
import { LARGE_VALUE } from "../../values/budget-error.js";
import { toBoolean, toInteger, toNumeric, toText } from "../../values/convert.js";
import { isNumeric, truncate, type Numeric } from "../../values/decimal.js";
import type { List } from "../../values/list.js";
import { LongText } from "../../values/long-text.js";
import { TextLike, type Value } from "../../values/value.js";
import type { Frame } from "./frame.js";

interface Types extends Record<ParameterType, unknown> {
  any: Value;
  value: Value;
  string: string;
  text: string | LongText;
  scalar: string | Numeric;
  display: string;
  template: readonly (string | { readonly value: string })[];
  moment: Value;
  word: string;
  numeric: Numeric;
  integer: number;
  whole: Numeric;
  boolean: boolean;
  list: List;
  entity: Entity;
  field: Field;
  target: ArgumentSlot;
  argument: ArgumentSlot;
  query: QueryClauses;
}

type Argument<Declared extends Parameter> = Declared extends { repeated: true }
  ? Types[Declared["type"]][]
  : Types[Declared["type"]] | (Declared extends { optional: true } ? undefined : never);

type Arguments<Declared extends readonly Parameter[]> = {
  [Index in keyof Declared]: Argument<Declared[Index]>;
};

/** Only a built-in that says it waits may return a promise. */
type Outcome<Result, Waits> = Waits extends true ? Result | Promise<Result> : Result;

interface Declaration<Declared extends readonly Parameter[], Result, Waits extends boolean> {
  readonly name: string;
  readonly summary: string;
  /** How the built-in differs from Uniface's manual or is incomplete, in whole sentences. */
  readonly differs?: string;
  readonly parameters?: Declared;
  readonly qualifiers?: readonly string[];
  readonly waits?: Waits;
  /** Lets `frame.variable`, `frame.named` and the like find the caller's local variables. */
  readonly seesLocals?: boolean;
  readonly shortcut?: ShortcutChoice;
  run(
    frame: Frame,
    values: Arguments<Declared>,
    qualifiers: ReadonlySet<string>,
  ): Outcome<Result, NoInfer<Waits>>;
}

interface Assignable<Declared extends readonly Parameter[], Assigned extends ParameterType> {
  /** The type of the value that `assign` takes; by default `any`. */
  readonly assigned?: Assigned;
  assign?(frame: Frame, value: Types[NoInfer<Assigned>], values: Arguments<Declared>): void;
}

type Convert = (value: never, frame: Frame) => unknown;

const unchanged = (value: unknown): unknown => value;

/** It is this short so that V8 inlines it everywhere. */
function admittedText(value: Value, frame: Frame): string {
  return typeof value === "string" && value.length <= LARGE_VALUE ? value : admit(value, frame);
}

function admit(value: Value, { session }: Frame): string {
  const text = toText(value);
  return text.length > LARGE_VALUE ? session.budget.admit(text) : text;
}

function keptLong(value: Value, frame: Frame): string | LongText {
  if (typeof value === "string") return admittedText(value, frame);
  return (value instanceof TextLike && value.toLongText()) || admittedText(value, frame);
}

function admittedValue(value: Value, frame: Frame): Value {
  if (typeof value === "number") return value;
  const isText = typeof value === "string" || value instanceof LongText;
  return isText ? admittedText(value, frame) : value;
}

const CONVERSIONS: Readonly<Record<ParameterType, Convert>> = {
  any: admittedValue,
  value: unchanged,
  string: admittedText,
  text: keptLong,
  scalar: (value, frame) => (isNumeric(value) ? value : admittedText(value, frame)),
  display: admittedText,
  template: unchanged,
  moment: unchanged,
  word: toText,
  numeric: toNumeric,
  integer: toInteger,
  whole: (value) => (typeof value === "number" ? value : truncate(toNumeric(value))),
  boolean: toBoolean,
  list: (value, frame) => frame.session.toList(value),
  entity: (name, frame) => frame.requireEntity(name),
  field: (name, frame) => frame.requireField(name),
  target: unchanged,
  argument: unchanged,
  query: unchanged,
};

/** A statement that returns a number sets `$status` to it and clears `$procerror`. */
export function statement<
  const Declared extends readonly Parameter[] = [],
  Waits extends boolean = false,
>(
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- many statements return nothing
  declaration: Declaration<Declared, number | void, Waits>,
): Builtin {
  return declare(declaration, succeedStatement, failStatement);
}

/** A function that fails gives an empty value and leaves `$status` alone. */
export function builtinFunction<
  const Declared extends readonly Parameter[] = [],
  Waits extends boolean = false,
  Assigned extends ParameterType = "any",
>(declaration: Declaration<Declared, Value, Waits> & Assignable<Declared, Assigned>): Builtin {
  const builtin = declare(declaration, succeedFunction, failFunction);
  const { assign, assigned: type = "any" } = declaration;
  if (!assign) return builtin;
  const implementation: Implementation = {
    conversions: [CONVERSIONS[type], ...builtin.implementation.conversions],
    run: (frame: Frame, [value, ...values]: [never]) => assign(frame, value, values as never),
    succeed: succeedFunction,
    fail: failFunction,
  };
  return { ...builtin, assignment: { type, implementation } };
}

function succeedStatement({ session }: Frame, status: unknown): void {
  if (typeof status !== "number") return;
  session.status = status;
  session.failure = undefined;
}

function failStatement(frame: Frame, error: unknown): number {
  return frame.failStatement(error);
}

function succeedFunction(_: Frame, result: unknown): unknown {
  return result;
}

function failFunction(frame: Frame, error: unknown): Value {
  frame.fail(error);
  return "";
}

function declare<Declared extends readonly Parameter[], Waits extends boolean>(
  declaration: Declaration<Declared, unknown, Waits>,
  succeed: (frame: Frame, result: unknown) => unknown,
  fail: (frame: Frame, error: unknown) => unknown,
): Builtin {
  const { name, summary, parameters = [], qualifiers = [], waits = false, run } = declaration;
  const settle = (frame: Frame, result: unknown): unknown => {
    if (!(result instanceof Promise)) return succeed(frame, result);
    return result.then(
      (value) => succeed(frame, value),
      (error: unknown) => fail(frame, error),
    );
  };
  const conversions = parameters.map(({ type }) => CONVERSIONS[type]);
  const implementation = { conversions, run, succeed: waits ? settle : succeed, fail };
  const { differs, seesLocals, shortcut } = declaration;
  return {
    name,
    summary,
    differs,
    parameters,
    qualifiers,
    waits,
    seesLocals,
    shortcut,
    implementation,
  };
}
