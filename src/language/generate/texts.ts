// Generates strings with `%%` substitutions.
import { LARGE_VALUE } from "../../values/budget-error.js";
import { readGold } from "../../values/gold.js";
import { extendText } from "../../values/long-text.js";
import { acceptsCount, usageOf } from "../signature.js";
import type { Expression } from "../syntax.js";
import { isCallable } from "./module-calls.js";
import { findPlace } from "./places.js";
import type { Writer } from "./writer.js";

type Part = string | Expression;

export function generateText(writer: Writer, parts: readonly Part[]): string {
  if (parts.every((part) => typeof part === "string"))
    return writer.constant(readGold(parts.join("")));
  const pieces = parts.flatMap((part) => splitTrailingText(writer, part));
  const joined = generateJoin(writer, pieces);
  if (pieces.length === 1) return `(${joined})`;
  return `((sum = ${joined}).length > ${LARGE_VALUE} ? session.budget.admit(sum) : sum)`;
}

/**
 * The value in an assignment such as `text = "%%text%%%more"`, which gives a LongText once the text
 * is long. Undefined for any other assignment.
 */
export function generateExtension(
  writer: Writer,
  target: Expression,
  value: Expression,
): string | undefined {
  if (value.kind !== "string") return undefined;
  const pieces = value.parts.flatMap((part) => splitTrailingText(writer, part));
  const index = pieces.findIndex((piece) => isSameVariable(writer, target, piece));
  const place = index >= 0 && pieces.length > 1 ? findPlace(writer, target) : undefined;
  if (!place) return undefined;
  const prefix = writer.keep(generateJoin(writer, pieces.slice(0, index)));
  const old = writer.keep(place.read());
  const shown = writer.keep(writer.display(target));
  const suffix = writer.keep(generateJoin(writer, pieces.slice(index + 1)));
  const extended = writer.apply(extendText, old, shown, prefix, suffix);
  const whole = [prefix, shown, suffix].filter((code) => code !== '""').join(" + ");
  return `((sum = ${whole}).length > ${LARGE_VALUE} ? (session.budget.admit(sum), ${extended}) : sum)`;
}

/** Whether `part` is the variable `target`. A name that may be unknown never counts, or it would be reported twice. */
function isSameVariable(writer: Writer, target: Expression, part: Part): boolean {
  if (typeof part === "string") return false;
  if (target.kind === "register") return part.kind === "register" && part.number === target.number;
  if (part.kind !== target.kind || !("name" in part && "name" in target)) return false;
  const name = target.name.toUpperCase();
  if (target.kind === "name") {
    const found = writer.findLocal(name) ?? writer.findField(name);
    return !!found && found === (writer.findLocal(part.name) ?? writer.findField(part.name));
  }
  if (part.name.toUpperCase() !== name) return false;
  const { unit } = writer;
  if (target.kind === "global") return [...unit.globalVariableNames()].includes(name);
  return target.kind === "componentVariable" && unit.variables.some((each) => each.name === name);
}

function generateJoin(writer: Writer, pieces: readonly Part[]): string {
  const codes = writer.inOrder(
    pieces.map((piece) => () => {
      if (typeof piece === "string") return writer.constant(readGold(piece));
      return generateSubstitution(writer, piece);
    }),
  );
  return codes.filter((code) => code !== '""').join(" + ") || '""';
}

/** Uniface compiles a function here even if it lacks its arguments. */
function generateSubstitution(writer: Writer, part: Expression): string {
  const isBare = part.kind === "function" && part.values.length === 0;
  const builtin = isBare ? writer.unit.builtins.get(part.name.toLowerCase()) : undefined;
  if (
    !builtin ||
    acceptsCount(builtin, 0) ||
    writer.draft.syntax.texts.has(builtin.name.slice(1).toLowerCase())
  )
    return writer.display(part);
  writer.unit.faults.warning(part.at, `this gives nothing; it is written ${usageOf(builtin)}`);
  return '""';
}

/** In `"%%vName.txt"` the dot is text, since a variable has no entity. */
function splitTrailingText(writer: Writer, part: Part): Part[] {
  if (typeof part !== "string" && part.kind === "call" && part.asText !== undefined) {
    const { name, at, asText } = part;
    const isValue = writer.findLocal(name) ?? writer.findField(name);
    return isValue || !isCallable(writer, part) ? [{ kind: "name", at, name }, asText] : [part];
  }
  if (typeof part === "string" || part.kind !== "name" || writer.findField(part.name))
    return [part];
  const [name = ""] = part.name.split(".");
  return writer.findLocal(name) ? [{ ...part, name }, part.name.slice(name.length)] : [part];
}
