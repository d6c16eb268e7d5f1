// The types of the parser that the build generates from the .pegjs files beside this one.
import type { Position } from "../../text/fault.js";

export interface Expectation {
  readonly type: "literal" | "class" | "any" | "end" | "other";
  readonly text?: string;
  readonly description?: string;
}

declare class PeggySyntaxError extends Error {
  readonly expected: readonly Expectation[];
  readonly location: { readonly start: { readonly offset: number } };
}

export { PeggySyntaxError as SyntaxError };

export function parse(
  input: string,
  options: {
    startRule: string;
    locate(offset: number): Position;
    allowDepth(depth: number, offset: number): true;
    structFunctions: ReadonlyMap<string, unknown>;
  },
): unknown;
