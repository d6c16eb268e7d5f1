// Generates what a module does with its parameters and local variables as it starts and ends.
import { releaseAll, releaseExcept } from "../../values/counting.js";
import type { Locale } from "../../values/locale.js";
import { StructRefs } from "../../values/struct.js";
import { emptyValue, type Value } from "../../values/value.js";
import type { Scope } from "../context.js";
import type { Declaration } from "../syntax.js";
import { variableConversion } from "../variable-types.js";
import { holdsHandles } from "./places.js";
import type { Unit } from "./unit.js";
import type { Local, Writer } from "./writer.js";

export function declareLocals(writer: Writer): void {
  const { parameters, variables } = writer.draft.syntax;
  for (const declaration of [...ownParameters(writer).filter(isLocal), ...variables]) {
    if (declaration.target.kind === "name") writer.declare(declaration.target, declaration);
  }
  for (const declaration of variables) warnIfHidingField(writer, declaration);
  writer.draft.module.parameters.forEach(({ constructed }, index) => {
    const { type } = writer.draft.syntax;
    const at = parameters[index]?.target.at;
    if (constructed && at && type !== "operation")
      writer.error(at, `only an operation can have an ${constructed} parameter`);
  });
}

function warnIfHidingField({ unit, draft }: Writer, { target }: Declaration): void {
  const field = target.kind === "name" && unit.structure.findField(target.name, draft.entity);
  if (field)
    unit.faults.warning(
      target.at,
      `this variable hides the field ${field.name}.${field.entity.name}`,
    );
}

/** Returns the declarations of the local variables that are not among the function's `parameters`, for a `let`. */
export function initialValues(writer: Writer, parameters: readonly string[]): string[] {
  return [...writer.locals.values()]
    .filter(({ code }) => !parameters.includes(code))
    .map(({ code, type }) => `${code} = ${writer.constant(emptyValue(type))}`);
}

/** Gives the IN and INOUT parameters their values, and returns the names of the function's arguments. */
export function generateInputs(writer: Writer): string[] {
  const own = ownParameters(writer);
  return writer.draft.syntax.parameters.map((parameter, index) => {
    const { target, direction } = parameter;
    if (!own.includes(parameter) || direction === "out") return `p${index}`;
    const local = isLocal(parameter) && target.kind === "name" && writer.findLocal(target.name);
    // A variable that holds handles must start empty, since storing in it releases what it held.
    const name = local && !holdsHandles(local.type) ? local.code : `p${index}`;
    writer.releaseTemporaries();
    writer.assign(target, passed(writer, parameter, name));
    return name;
  });
}

/** Leaves the values of the OUT and INOUT parameters in the frame. */
export function generateOutputs(writer: Writer): void {
  const { syntax, module } = writer.draft;
  const outputs = syntax.parameters.filter((_, index) => module.outputs.includes(index));
  const values = outputs.map((output) => passed(writer, output, writer.value(output.target)));
  if (values.length > 0) writer.emit(`frame.outputs = [${values.join(", ")}]`);
}

function passed(writer: Writer, parameter: Declaration, value: string): string {
  return isCopied(writer, parameter) ? writer.apply(copyOf, value) : value;
}

/**
 * Generates the release of the handles and Structs in local variables, for each way that the module can end. The
 * result and the outputs live on, unless the module fails and so gives them to nobody.
 */
export function generateRelease(writer: Writer): { ending: string; failing: string } | undefined {
  const held = [...writer.locals.values()].filter(({ type }) => holdsHandles(type));
  if (held.length === 0) return undefined;
  const variables = `[${held.map(({ code }) => code).join(", ")}]`;
  return {
    ending: writer.apply(releaseExcept, variables, "result", "frame.outputs"),
    failing: writer.apply(releaseAll, variables),
  };
}

/** Makes the local variables known by name, if a built-in needs that. */
export function generateScope(writer: Writer): string {
  if (!writer.exposesLocals) return "";
  const accessors = Array.from(
    writer.locals.values(),
    ({ code }) => `(value) => value === undefined ? ${code} : (${code} = value)`,
  );
  const declared = new Map(
    Array.from(writer.locals, ([name, local], index) => [name, { ...local, index }]),
  );
  const scope = writer.apply(
    scopeOf,
    writer.constant(declared),
    `[${accessors.join(", ")}]`,
    "locale",
  );
  return `frame.locals = ${scope};\n`;
}

export function warnOfUnusedLocals(writer: Writer): void {
  if (writer.mayUseAnyLocal) return;
  const { variables, at: heading } = writer.draft.syntax;
  for (const { target } of variables) {
    const local = target.kind === "name" ? writer.findLocal(target.name) : undefined;
    // Variables from an include are not reported, since each user of the include needs only some of them.
    if (local && !local.used && local.at === target.at && local.at.file === heading.file)
      writer.unit.faults.warning(local.at, `${local.name} is never used`);
  }
}

/** A global proc, or a built-in that finds variables by name, may use any of a component's. */
export function warnOfUnusedVariables(unit: Unit, writers: readonly Writer[]): void {
  if (unit.open || writers.some((writer) => writer.mayUseAnyLocal || writer.callsByName)) return;
  for (const variable of unit.variables) {
    const { name, position } = variable;
    const isInOwnFile = writers.some(({ draft }) => draft.syntax.at.file === position?.file);
    if (
      position &&
      isInOwnFile &&
      !writers.some(({ usedVariables }) => usedVariables.has(variable))
    )
      unit.faults.warning(position, `$${name}$ is never used`);
  }
}

function ownParameters({ draft }: Writer): Declaration[] {
  return draft.syntax.parameters.filter((_, index) => !draft.module.parameters[index]?.constructed);
}

/** A parameter may also be a field or a component variable. */
function isLocal({ type, target }: Declaration): boolean {
  return type !== undefined && target.kind === "name" && !target.name.includes(".");
}

function isCopied({ draft }: Writer, { type, modifier }: Declaration): boolean {
  if (type?.name.toLowerCase() !== "struct" || modifier === "byref") return false;
  return modifier === "byval" || (draft.syntax.type === "operation" && !draft.module.isPartner);
}

function copyOf(value: Value): Value {
  return value instanceof StructRefs ? value.copy() : value;
}

function scopeOf(
  declared: ReadonlyMap<string, Local & { readonly index: number }>,
  accessors: readonly ((value?: Value) => Value)[],
  locale: Locale,
): Scope {
  return (name) => {
    const local = declared.get(name);
    const access = local && accessors[local.index];
    if (!access) return undefined;
    return {
      get value() {
        return access();
      },
      set: (value) => void access(variableConversion(local.type)(value, locale)),
    };
  };
}
