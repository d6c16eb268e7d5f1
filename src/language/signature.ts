// What the compiler needs to know of a built-in statement or function.
import type { DataType, Value } from "../values/value.js";
import type { Context } from "./context.js";

export type ParameterType =
  | "any"
  /** Like `any`, but a LongText is passed as it is, for a built-in that does not need to read the whole text. */
  | "value"
  | "string"
  /** Like `string`, but a LongText is passed as it is. */
  | "text"
  /** Like `string`, but a number is passed as it is, for a built-in that may never need its text. */
  | "scalar"
  | "numeric"
  | "integer"
  /** A number without its fraction, which unlike an `integer` may have 38 digits. */
  | "whole"
  | "boolean"
  | "list"
  /** Text as the user would see it: a field in its display format. */
  | "display"
  /** A string in pieces: its literal text, and each `%%` substitution as a separate value. */
  | "template"
  /** A value that a date or time is read from, including a date without quotes, such as `17-6-2011`. */
  | "moment"
  /** Text, which may be written without quotes. */
  | "word"
  /** The name of an entity or a field, with or without quotes. */
  | "entity"
  | "field"
  /** A variable or field that the built-in sets. */
  | "target"
  /** An argument that is passed on to a module, which may set it if it can be set. */
  | "argument"
  /** The clauses of `read` or `selectdb`. */
  | "query";

export interface Parameter {
  readonly name: string;
  readonly type: ParameterType;
  readonly optional?: true;
  /** The last parameter may take all remaining arguments. */
  readonly repeated?: true;
}

/**
 * The steps of a call to a built-in. Generated code calls each step itself, so that V8 can inline them per built-in.
 */
export interface Implementation {
  /** The function that converts each parameter's argument. */
  readonly conversions: readonly ((value: never, context: never) => unknown)[];
  run(context: Context, values: never, qualifiers: ReadonlySet<string>): unknown;
  /** `succeed` and `fail` return the value of the call, and set `$status` and `$procerror`. */
  succeed(context: Context, result: unknown): unknown;
  fail(context: Context, error: unknown): unknown;
}

/**
 * A quick way to carry out a built-in that sets variables, which needs no slots and no conversions. `run` takes
 * the session and the arguments as they are, and gives undefined, having changed nothing, for unusual ones.
 * For a statement with one target it gives the target's value, and sets `$status` itself. For a function with
 * several targets it gives an array of the result and the targets' values.
 */
export interface Shortcut {
  run(session: never, ...values: Value[]): Value | Value[] | undefined;
  /** What the targets' values are known to be. */
  readonly gives?: "string" | "text";
}

/** Picks the shortcut for one use of a built-in, whose first target has this type. */
export type ShortcutChoice = (
  qualifiers: ReadonlySet<string>,
  target: DataType | undefined,
) => Shortcut | undefined;

export interface Builtin {
  /** A function's name starts with a dollar sign. */
  readonly name: string;
  readonly summary: string;
  /** How the built-in differs from Uniface's manual or is incomplete, in whole sentences. */
  readonly differs?: string;
  readonly parameters: readonly Parameter[];
  readonly qualifiers: readonly string[];
  /** Whether the implementation returns a promise. */
  readonly waits: boolean;
  /** Whether the statement ends its module, as `done` does. */
  readonly endsModule?: boolean;
  /** Whether the built-in looks up the caller's parameters and local variables by name. */
  readonly seesLocals?: boolean;
  /** Why Goldform does not implement the built-in, if only its name is known. */
  readonly unavailable?: string;
  readonly implementation: Implementation;
  readonly shortcut?: ShortcutChoice;
  /** How to assign to the function, if that is allowed. The new value is passed before the arguments. */
  readonly assignment?: { readonly type: ParameterType; readonly implementation: Implementation };
}

/** The built-ins, by name in lower case. */
export interface Builtins {
  get(name: string): Builtin | undefined;
  values(): Iterable<Builtin>;
}

export function acceptsCount({ parameters }: Builtin, count: number): boolean {
  const required = parameters.findLastIndex(({ optional }) => !optional) + 1;
  return count >= required && (count <= parameters.length || parameters.at(-1)?.repeated === true);
}

/** Returns the built-in's syntax, with the optional parts in braces. */
export function usageOf({ name, qualifiers, parameters }: Builtin): string {
  const written = parameters.map((parameter) => {
    const text = parameter.name + (parameter.repeated ? ", ..." : "");
    return parameter.optional ? `{${text}}` : text;
  });
  if (name.startsWith("$")) return written.length === 0 ? name : `${name}(${written.join(", ")})`;
  return `${name}${qualifiers.map((qualifier) => `{/${qualifier}}`).join("")} ${written.join(", ")}`.trim();
}
