// Finds a variable by a name that is known only at run time: `$1`, `$NAME$` or `$$NAME`.
import type { Variable, VariableDeclaration } from "../language/context.js";
import { conversionTo } from "../values/convert.js";
import type { Locale } from "../values/locale.js";
import { emptyValue, type Value } from "../values/value.js";
import type { Instance } from "./instance.js";

export type { Variable };

class NamedVariable implements Variable {
  constructor(
    readonly declared: VariableDeclaration,
    private readonly locale: Locale,
    private readonly read: () => Value | undefined,
    private readonly write: (value: Value) => unknown,
  ) {}

  get value(): Value {
    return this.read() ?? emptyValue(this.declared.type);
  }

  set(value: Value): void {
    this.write(conversionTo(this.declared.type)(value, this.locale));
  }
}

export function findVariable(instance: Instance, name: string): NamedVariable | undefined {
  const [, global, component, register] =
    /^\$(?:\$(\w+)|(\w+)\$|([1-9]\d?))$/.exec(name.toUpperCase()) ?? [];
  if (global) return globalVariable(instance, global);
  if (register)
    return inArray(instance, instance.session.registers, Number(register), { name, type: "any" });
  const { variables } = instance.component.code;
  const index = variables.findIndex((found) => found.name === component);
  const declared = variables[index];
  return declared && inArray(instance, instance.variables, index, declared);
}

function globalVariable({ session, component }: Instance, name: string): NamedVariable | undefined {
  const { program, globals, locale } = session;
  const definition = program.libraries
    .variables(component.library)
    .find((found) => found.name === name);
  if (!definition) return undefined;
  return new NamedVariable(
    definition,
    locale,
    () => globals.get(definition),
    (value) => globals.set(definition, value),
  );
}

function inArray(
  { session }: Instance,
  values: Value[],
  index: number,
  declared: VariableDeclaration,
): NamedVariable {
  return new NamedVariable(
    declared,
    session.locale,
    () => values[index],
    (value) => (values[index] = value),
  );
}
