// Finds a variable by a name that is known only at run time: `$1`, `$NAME$` or `$$NAME`.
import { conversionTo } from "../values/convert.js";
import { emptyValue, type Value } from "../values/value.js";
import type { Instance } from "./instance.js";

export interface Variable {
  readonly value: Value;
  set(value: Value): void;
}

export function findVariable(instance: Instance, name: string): Variable | undefined {
  const [, global, component, register] =
    /^\$(?:\$(\w+)|(\w+)\$|([1-9]\d?))$/.exec(name.toUpperCase()) ?? [];
  if (global) return globalVariable(instance, global);
  if (component) return componentVariable(instance, component);
  if (!register) return undefined;
  const { registers } = instance.session;
  return {
    value: registers[Number(register)] ?? null,
    set: (value) => void (registers[Number(register)] = value),
  };
}

function globalVariable({ session, component }: Instance, name: string): Variable | undefined {
  const definition = session.program.libraries
    .variables(component.library)
    .find((found) => found.name === name);
  if (!definition) return undefined;
  return {
    value: session.globals.get(definition) ?? emptyValue(definition.type),
    set: (value) =>
      void session.globals.set(definition, conversionTo(definition.type)(value, session.locale)),
  };
}

function componentVariable(
  { session, component, variables }: Instance,
  name: string,
): Variable | undefined {
  const index = component.code.variables.findIndex((found) => found.name === name);
  const declaration = component.code.variables[index];
  if (!declaration) return undefined;
  return {
    value: variables[index] ?? null,
    set: (value) => void (variables[index] = conversionTo(declaration.type)(value, session.locale)),
  };
}
