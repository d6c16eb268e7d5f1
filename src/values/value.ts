import type { Decimal } from "./decimal.js";
import type { LongText } from "./long-text.js";
import type { Moment } from "./moment.js";

/** A value that is an object at run time, and stands for its text wherever text is wanted. */
export abstract class TextLike {
  abstract toText(): string;

  get isEmpty(): boolean {
    return this.toText() === "";
  }

  hasText(text: string): boolean {
    return this.toText() === text;
  }

  /** Returns the text with its cached measurements, if it is long and may have grown piece by piece. */
  toLongText(): LongText | undefined {
    return undefined;
  }
}

/** A handle, or references to Structs. Where a plain value is wanted, it stands for its scalars. */
export abstract class Reference {
  abstract get isNull(): boolean;
  abstract scalars(): Value[];

  /** Counts one more holder of this reference. A new reference has no holder until it is stored. */
  retain(): void {}

  /** Counts one holder fewer. Returns a promise only if that may end an instance. */
  release(): Promise<void> | undefined {
    return undefined;
  }

  /** Like `release`, for a reference that a module returns: its object lives on even when the count reaches zero. */
  disown(): void {}
}

/**
 * Anything that a variable or field can hold. `null` is an empty value that is not a string: the
 * two differ because an empty number equals 0 and an empty string does not.
 */
export type Value =
  null | string | number | boolean | Decimal | Moment | Uint8Array | TextLike | Reference;

export const DATA_TYPES = [
  "string",
  "numeric",
  "float",
  "boolean",
  "date",
  "time",
  "datetime",
  "lineardate",
  "lineartime",
  "lineardatetime",
  "raw",
  "image",
  "xmlstream",
  "any",
  "struct",
  "handle",
] as const;

export type DataType = (typeof DATA_TYPES)[number];

/** The data types that are held and converted alike. */
export type BaseType =
  "string" | "numeric" | "boolean" | "date" | "time" | "datetime" | "raw" | "any";

const BASE_TYPES: Readonly<Record<DataType, BaseType>> = {
  string: "string",
  xmlstream: "string",
  numeric: "numeric",
  float: "numeric",
  boolean: "boolean",
  date: "date",
  lineardate: "date",
  time: "time",
  lineartime: "time",
  datetime: "datetime",
  lineardatetime: "datetime",
  raw: "raw",
  image: "raw",
  any: "any",
  struct: "any",
  handle: "any",
};

export function baseTypeOf(type: DataType): BaseType {
  return BASE_TYPES[type];
}

/** Whether a type holds a length of time with hours in it, which no time zone may shift. */
export function holdsDuration(type: DataType): boolean {
  return type === "lineartime" || type === "lineardatetime";
}

export function findDataType(name: string): DataType | undefined {
  return DATA_TYPES.find((type) => type === name.toLowerCase());
}

export function emptyValue(type: DataType): Value {
  return BASE_TYPES[type] === "string" ? "" : null;
}

export function isEmpty(value: Value | undefined): boolean {
  if (value instanceof TextLike) return value.isEmpty;
  if (value instanceof Reference) return value.isNull;
  return value === null || value === undefined || value === "";
}
