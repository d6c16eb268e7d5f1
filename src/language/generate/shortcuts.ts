// Generates a use of a built-in that has a shortcut. The general call is made only if the shortcut declines.
import type { Builtin } from "../signature.js";
import type { Expression } from "../syntax.js";
import { generateQuietRead } from "./access.js";
import { Arguments, generateArgument, isAssignable } from "./arguments.js";
import { isSimple } from "./emitter.js";
import { findPlace } from "./places.js";
import type { Writer } from "./writer.js";

/** Returns the code of the use's value; undefined, having generated nothing, if the use has no shortcut. */
export function generateShortcut(
  writer: Writer,
  { parameters, shortcut }: Builtin,
  values: readonly Expression[],
  qualifiers: ReadonlySet<string>,
  generateGeneral: (passed: Arguments) => string,
): string | undefined {
  if (!shortcut || values.length !== parameters.length) return undefined;
  const uses = values.map((value, index) => ({ value, type: parameters[index]?.type ?? "any" }));
  const targets = uses.filter(({ type }) => type === "target").map(({ value }) => value);
  if (values.some(({ kind }) => kind === "omitted")) return undefined;
  if (!targets.every((target) => isAssignable(writer, target))) return undefined;
  const chosen = shortcut(qualifiers, targets[0] && findPlace(writer, targets[0])?.type);
  if (!chosen) return undefined;
  const generators = uses.map(({ value, type }) => () => {
    return type === "target"
      ? generateQuietRead(writer, value)
      : generateArgument(writer, value, type);
  });
  const names = writer
    .inOrder(generators)
    .map((code) => (isSimple(code) ? code : writer.keep(code)));
  const outcome = writer.keep(writer.apply(chosen.run, "session", ...names));
  const taken = {
    test: () => `${outcome} !== undefined`,
    body(): void {
      const outputOf = (index: number): string =>
        targets.length > 1 ? `${outcome}[${index + 1}]` : outcome;
      targets.forEach((target, index) =>
        writer.assign(target, outputOf(index), { type: chosen.gives }),
      );
      if (targets.length > 1) writer.emit(`${outcome} = ${outcome}[0]`);
    },
  };
  writer.branch([taken], () => {
    const passed = new Arguments(writer);
    uses.forEach(({ value, type }, index) =>
      passed.addEvaluated(value, type, names[index] ?? "null"),
    );
    writer.emit(`${outcome} = ${generateGeneral(passed)}`);
  });
  return outcome;
}
