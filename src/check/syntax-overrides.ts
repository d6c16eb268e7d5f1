// A field that is mandatory in a supertype stays so in Uniface's subtypes, unless a pragma says otherwise.
import { property, type ComponentDefinition } from "../sources/definitions.js";
import type { Field, Structure } from "../sources/structure.js";
import type { FaultList } from "../text/fault.js";
import { parseFieldSyntax } from "../values/field-syntax.js";

const PRAGMA = /^\s*#pragma\s+fsyntaxoverride\b/i;

export function checkSyntaxOverrides(
  { script }: ComponentDefinition,
  { entities }: Structure,
  faults: FaultList,
): void {
  const fields = entities.flatMap((entity) => entity.fields);
  const overridden = fields.filter(dropsMandatory);
  if (overridden.length === 0) return;
  const scripts = [script, ...[...entities, ...fields].flatMap(({ scripts }) => scripts)];
  const reason = scripts.some((lines) => lines.some(({ source }) => PRAGMA.test(source)))
    ? "because the pragma fsyntaxoverride is set"
    : "which Uniface allows only with #pragma fsyntaxoverride";
  for (const { name, position } of overridden)
    faults.warning(position, `the syntax of ${name} overrides the MAN of its supertype, ${reason}`);
}

function dropsMandatory({ name, entity, syntax }: Field): boolean {
  const supertype = entity.lineage.length > 1 ? entity.lineage.at(-1) : undefined;
  const original = supertype?.fields.find((field) => field.name === name);
  const codes = original && property(original, "syntax");
  // A field that cannot be edited only shows a value, as in the forms that `import` writes.
  if (!codes || syntax.flags.has("MAN") || syntax.flags.has("NED")) return false;
  return parseFieldSyntax(codes, () => undefined).flags.has("MAN");
}
