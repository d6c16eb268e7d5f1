// Generates `goto` and labels. A goto starts the module's body again, and seeks its label as printer.ts describes.
import { didYouMean } from "../../text/near-name.js";
import type { OfKind, Statement } from "../syntax.js";
import type { Writer } from "./writer.js";

export function generateJump(writer: Writer, statement: OfKind<Statement, "goto" | "label">): void {
  const { kind, name, at } = statement;
  (kind === "goto" ? writer.gotos : writer.labels).push(statement);
  if (writer.tryDepth > 0) writer.error(at, `a ${kind} cannot be in a try, catch or finally block`);
  writer.emit({ kind, name: name.toUpperCase() });
  // A label may be the start of a loop.
  if (kind === "label") writer.burnFuel();
}

/** Call this once the whole module has been generated. */
export function checkLabels(writer: Writer): void {
  const known = new Set<string>();
  for (const { name, at } of writer.labels) {
    if (known.has(name.toUpperCase())) writer.error(at, `there are two labels ${name}`);
    known.add(name.toUpperCase());
  }
  for (const { name, at } of writer.gotos) {
    if (!known.has(name.toUpperCase()))
      writer.error(at, `there is no label ${name}${didYouMean(name, known)}`);
  }
}
