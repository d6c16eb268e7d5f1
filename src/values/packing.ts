// Packing codes, such as VC40 or N10.2: how a field is kept in the database.
import { baseTypeOf, type BaseType, type DataType } from "./value.js";

export interface Packing {
  /** The letters: C, VC, I, N and so on. */
  readonly code: string;
  /** Characters, digits or a variant's number, by the code. Undefined for `*` or none. */
  readonly size?: number;
  /** Decimal places. */
  readonly scale?: number;
}

const DEFAULT_PACKING: Readonly<Record<BaseType, Packing>> = {
  string: { code: "C", size: 40 },
  numeric: { code: "F" },
  boolean: { code: "B" },
  date: { code: "D" },
  time: { code: "T" },
  datetime: { code: "E" },
  raw: { code: "R" },
  any: { code: "VC" },
};

export function defaultPacking(type: DataType): Packing {
  return type === "xmlstream" ? { code: "VC" } : DEFAULT_PACKING[baseTypeOf(type)];
}

export function parsePacking(text: string): Packing | undefined {
  const match = /^([SV]?[CRUW]|[BDEFIJMNOPQTYZ])(\d+|\*)?(?:\.(\d+))?$/.exec(
    text.trim().toUpperCase(),
  );
  if (!match) return undefined;
  const [, code = "", size, scale] = match;
  return {
    code,
    size: size === undefined || size === "*" ? undefined : Number(size),
    scale: scale === undefined ? undefined : Number(scale),
  };
}

/** The most characters that a string field with this packing can store. */
export function capacityOf({ code, size }: Packing): number | undefined {
  return /^V?[CUW]$/.test(code) ? size : undefined;
}

/** The decimal places that survive a store; undefined where the packing keeps any number. */
export function decimalsOf({ code, scale }: Packing): number | undefined {
  if (scale !== undefined) return scale;
  return /^[IJNOPQ]$/.test(code) ? 0 : undefined;
}
