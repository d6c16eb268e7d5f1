// Finds a variable by a name that is known only at run time: `$1`, `$NAME$` or `$$NAME`.
import type { Module, Variable, VariableDeclaration } from "../../language/context.js";
import { formatReader, variableConversion } from "../../language/variable-types.js";
import type { Conversion } from "../../values/convert.js";
import type { Locale } from "../../values/locale.js";
import { emptyValue, type Value } from "../../values/value.js";
import type { Instance } from "../instances/instance.js";
import type { SearchPath } from "../libraries.js";
import { NameCache } from "./name-cache.js";

export type { Variable };

class NamedVariable implements Variable {
  private readonly readFormatted: Conversion | undefined;
  private readonly convert: Conversion;

  constructor(
    readonly declared: VariableDeclaration,
    private readonly locale: Locale,
    private readonly read: () => Value | undefined,
    private readonly write: (value: Value) => unknown,
  ) {
    this.readFormatted = formatReader(declared.type, declared.format);
    this.convert = variableConversion(declared.type);
  }

  get value(): Value {
    return this.read() ?? emptyValue(this.declared.type);
  }

  set(value: Value): void {
    this.write(this.convert(this.readFormatted?.(value, this.locale) ?? value, this.locale));
  }
}

/** Where running code finds global procs and variables. A global proc also has its own library. */
export function searchPath({ component, session }: Instance, module?: Module): SearchPath {
  return [component.library, session.instances.shell?.component.library, module?.library];
}

class FoundVariables extends NameCache<NamedVariable> {
  static readonly partOf = "instance";
}

export function findVariable(
  instance: Instance,
  name: string,
  module?: Module,
): NamedVariable | undefined {
  if (!name.startsWith("$")) return undefined;
  const found = instance.part(FoundVariables);
  const library = module?.library;
  return found.get(name, library) ?? found.keep(name, library, resolve(instance, name, module));
}

function resolve(instance: Instance, name: string, module?: Module): NamedVariable | undefined {
  const [, global, component, register] =
    /^\$(?:\$(\w+)|(\w+)\$|([1-9]\d?))$/.exec(name.toUpperCase()) ?? [];
  if (global) return globalVariable(instance, global, module);
  if (register) return generalVariable(instance, Number(register));
  const { variables } = instance.component.code;
  const index = variables.findIndex((found) => found.name === component);
  const declared = variables[index];
  return declared && inArray(instance, instance.variables, index, declared);
}

function globalVariable(
  instance: Instance,
  name: string,
  module: Module | undefined,
): NamedVariable | undefined {
  const { program, globals, locale } = instance.session;
  const isOldPath = program.configuration.isOn("$OLD_LIB_PATH");
  const path = isOldPath
    ? [instance.component.library, module?.library]
    : searchPath(instance, module);
  const definition = program.libraries.findVariable(name, path, isOldPath);
  if (!definition) return undefined;
  return new NamedVariable(
    definition.format
      ? { ...definition, format: program.libraries.formatOf(definition) }
      : definition,
    locale,
    () => globals.get(definition),
    (value) => globals.set(definition, value),
  );
}

function generalVariable({ session }: Instance, number: number): NamedVariable {
  const { registers, locale } = session;
  const write = (value: Value): void => {
    registers[number] = value;
    session.registerFormats[number] = undefined;
  };
  return new NamedVariable(
    { name: `$${number}`, type: "any" },
    locale,
    () => registers[number],
    write,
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
