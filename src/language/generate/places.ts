// Resolves the expressions that name a place where a value is kept: variables and fields.
import { fieldName, type Field } from "../../sources/structure.js";
import { replaceReference } from "../../values/counting.js";
import type { FieldFormat } from "../../values/display.js";
import { Handle } from "../../values/handle.js";
import { StructRefs } from "../../values/struct.js";
import type { DataType, Value } from "../../values/value.js";
import type { Context } from "../context.js";
import { REGISTER_COUNT } from "../limits.js";
import type { Expression, Modifier, Name, OfKind } from "../syntax.js";
import { displayAs, formatOf, formatReader, variableConversion } from "../variable-types.js";
import { withOperand } from "./arithmetic.js";
import { fits } from "./static-types.js";
import type { Assigning, Writer } from "./writer.js";

export interface Lvalue {
  readonly type?: DataType;
  /** Code for the place's own display format, which a general variable takes over with the value. */
  readonly format?: string;
  read(): string;
  /** Generates the text in the variable's or field's own display format, if it may have such a format. */
  readonly display?: () => string;
  write(value: string, how: Assigning): void;
}

interface Declared {
  readonly type: DataType;
  readonly modifier?: Modifier;
  readonly format?: string;
}

/** For each data type, the JavaScript type that a variable accepts without conversion. */
const NEEDS_NO_CONVERSION: Partial<Record<DataType, string>> = {
  string: "string",
  numeric: "number",
  float: "number",
  boolean: "boolean",
};

export function findPlace(writer: Writer, expression: Expression): Lvalue | undefined {
  switch (expression.kind) {
    case "name":
      return placeOfName(writer, expression);
    case "componentVariable":
      return componentVariable(writer, expression);
    case "register":
      return register(writer, expression);
    case "global":
      return globalVariable(writer, expression);
    case "indirect":
      return indirectField(writer, expression.operand);
    default:
      return undefined;
  }
}

/** Code that converts a value for a variable of this type. */
export function converted(writer: Writer, value: string, type: DataType): string {
  if (type === "any") return value;
  const convert = variableConversion(type);
  const unchanged = NEEDS_NO_CONVERSION[type];
  if (!unchanged) return writer.apply(convert, value, "locale");
  return withOperand(
    value,
    (name) =>
      `typeof ${name} === "${unchanged}" ? ${name} : ${writer.apply(convert, name, "locale")}`,
  );
}

/** Whether the expression is a string or numeric variable or field, which cannot hold a Struct. */
export function isScalarPlace(writer: Writer, expression: Expression): boolean {
  if (expression.kind !== "name") return false;
  const { type } = writer.findLocal(expression.name) ?? writer.findField(expression.name) ?? {};
  return type === "string" || type === "numeric";
}

/** Whether a variable of this type can keep a handle's object alive. */
export function holdsHandles(type: DataType): boolean {
  return type === "handle" || type === "struct" || type === "any";
}

/** Returns the names in scope, as suggestions for a mistyped name. */
export function namesInScope(writer: Writer, name: string): string[] {
  const fields = writer.unit.structure.fields.map((field) =>
    name.includes(".") ? fieldName(field) : field.name,
  );
  return [...Array.from(writer.locals.values(), (local) => local.name), ...fields];
}

function register(writer: Writer, { number, at }: OfKind<Expression, "register">): Lvalue {
  writer.noteGlobal(at, `$${number}`);
  if (number < 1 || number > REGISTER_COUNT)
    writer.error(at, `the general variables are $1 to $${REGISTER_COUNT}`);
  const value = `session.registers[${number}]`;
  const format = `session.registerFormats[${number}]`;
  return {
    type: "any",
    format,
    read: () => value,
    display: () => writer.apply(displayAs, value, format, "locale"),
    write: (given, how) =>
      writer.wait(
        writer.apply(setRegister, "session", `${number}`, given, how.format ?? "undefined"),
      ),
  };
}

function setRegister(
  { registers, registerFormats }: Context["session"],
  number: number,
  value: Value,
  format: FieldFormat | undefined,
): Promise<void> | undefined {
  const before = registers[number];
  registers[number] = value;
  registerFormats[number] = format;
  const mayCount = typeof before === "object" || typeof value === "object";
  return mayCount ? replaceReference(before, value) : undefined;
}

function placeOfName(writer: Writer, { name, at }: Name): Lvalue {
  const local = writer.findLocal(name);
  if (local) {
    local.used = true;
    return variable(writer, local.code, local);
  }
  const field = writer.findField(name);
  if (field) return fieldPlace(writer, field);
  writer.warnUnknown(at, "field or variable", name, namesInScope(writer, name));
  writer.unresolved.add(name);
  return foundAtRunTime(writer, writer.constant(name));
}

function componentVariable(
  writer: Writer,
  { name, at }: OfKind<Expression, "componentVariable">,
): Lvalue {
  const { variables } = writer.unit;
  const index = variables.findIndex((declared) => declared.name === name.toUpperCase());
  const found = variables[index];
  if (found) writer.usedVariables.add(found);
  if (found) return variable(writer, `frame.variables[${index}]`, found);
  const known = variables.map((declared) => `$${declared.name}$`);
  writer.warnUnknown(at, "component variable", `$${name}$`, known);
  writer.unresolved.add(`$${name}$`);
  return foundAtRunTime(writer, writer.constant(`$${name}$`));
}

function globalVariable(writer: Writer, { name, at }: OfKind<Expression, "global">): Lvalue {
  const known = Array.from(writer.unit.globalVariableNames(), (declared) => `$$${declared}`);
  const wanted = `$$${name.toUpperCase()}`;
  if (!known.includes(wanted)) writer.warnUnknown(at, "global variable", `$$${name}`, known);
  writer.noteGlobal(at, wanted);
  writer.unresolved.add(wanted);
  return foundAtRunTime(writer, writer.constant(wanted));
}

function variable(writer: Writer, code: string, declared: Declared): Lvalue {
  const { type } = declared;
  const format = declared.format && writer.constant(formatOf(declared));
  return {
    type,
    format,
    read: () => (type === "struct" ? `(${code} ?? ${writer.constant(StructRefs.NONE)})` : code),
    display: format === undefined ? format : () => writer.apply(displayAs, code, format, "locale"),
    write(value, how) {
      const read = readInFormat(writer, value, type, declared.format);
      store(writer, code, fits(how.type, type) ? read : converted(writer, read, type), declared);
    },
  };
}

function readInFormat(writer: Writer, value: string, type: DataType, format?: string): string {
  const reader = formatReader(type, format);
  return reader ? writer.apply(reader, value, "locale") : value;
}

function store(writer: Writer, code: string, value: string, { type, modifier }: Declared): void {
  if (!holdsHandles(type)) return writer.emit(`${code} = ${value}`);
  const fresh = type === "handle" && modifier !== "partner" ? writer.apply(asPublic, value) : value;
  writer.emit(`fresh = ${fresh}`);
  const replace = type === "struct" ? StructRefs.replace : replaceReference;
  writer.wait(writer.apply(replace, code, `${code} = fresh`));
}

function asPublic(value: Value): Value {
  return value instanceof Handle ? value.asPublic() : value;
}

function fieldPlace(writer: Writer, field: Field): Lvalue {
  const constant = writer.constant(field);
  return {
    type: field.type,
    format: field.layout.format && constant,
    read: () => writer.frame("field", constant),
    display: () => writer.frame("displayField", constant),
    write(value, { initial = false }) {
      const read = readInFormat(writer, value, field.type, field.layout.format);
      writer.wait(writer.frame("assignField", constant, read, String(initial)));
    },
  };
}

function indirectField(writer: Writer, name: Expression): Lvalue {
  const found = (use: string): string =>
    `((fresh = ${writer.frame("indirect", writer.value(name))}) ? ${use} : "")`;
  return {
    read: () => found(writer.frame("field", "fresh")),
    display: () => found(writer.frame("displayField", "fresh")),
    write(value, { initial = false }) {
      const kept = writer.keep(value);
      writer.wait(found(writer.frame("assignField", "fresh", kept, String(initial))));
    },
  };
}

function foundAtRunTime(writer: Writer, name: string): Lvalue {
  return {
    read: () => writer.frame("named", name),
    display: () => writer.frame("displayNamed", name),
    write: (value, { initial = false }) =>
      writer.wait(writer.frame("assignNamed", name, value, String(initial))),
  };
}
