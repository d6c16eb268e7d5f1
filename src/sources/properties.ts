// The properties that each kind of outline line takes, and the values that they allow.
import type { FaultList } from "../text/fault.js";
import { didYouMean } from "../text/near-name.js";
import type { ComponentKind, Properties } from "./definitions.js";

interface Rule {
  readonly allowed: RegExp;
  readonly expected: string;
}

export type PropertyRules = Readonly<Record<string, Rule>>;

const TEXT: Rule = { allowed: /^/, expected: "text" };
const NUMBER: Rule = { allowed: /^[1-9]\d*$/, expected: "a number from 1" };
const COUNT: Rule = { allowed: /^\d+$/, expected: "a number" };
const PAIR: Rule = {
  allowed: /^[1-9]\d{0,3},[1-9]\d{0,3}$/,
  expected: "two numbers from 1, such as 3,12",
};
const PAIRS: Rule = {
  allowed: /^([1-9]\d{0,3},[1-9]\d{0,3}( +|$))+$/,
  expected: PAIR.expected,
};
const BOOLEAN = oneOf("true", "false");
const NOTES = { description: TEXT, comment: TEXT };

export const ENTITY_PROPERTIES: PropertyRules = {
  ...NOTES,
  database: BOOLEAN,
  locking: oneOf("cautious", "optimistic", "paranoid", "none"),
  max: COUNT,
  min: COUNT,
  path: TEXT,
  popupmenu: TEXT,
  properties: TEXT,
  supertype: TEXT,
  table: TEXT,
  widget: TEXT,
};

const PRINTING = { keep: oneOf("frame", "occurrence"), printempty: BOOLEAN };

export const COMPONENT_ENTITY_PROPERTIES: PropertyRules = {
  ...ENTITY_PROPERTIES,
  ...PRINTING,
  rows: { allowed: /^[1-9]\d*-[1-9]\d*$/, expected: "two rows of the picture, such as 3-12" },
  bound: TEXT,
  via: TEXT,
};

export const PRINT_FRAME_PROPERTIES: PropertyRules = { ...NOTES, ...PRINTING };

export const FIELD_PROPERTIES: PropertyRules = {
  ...NOTES,
  boilerplate: BOOLEAN,
  column: TEXT,
  database: BOOLEAN,
  interface: TEXT,
  label: TEXT,
  layout: TEXT,
  popupmenu: TEXT,
  properties: TEXT,
  separator: TEXT,
  syntax: TEXT,
  valrep: TEXT,
  value: TEXT,
  webproperties: TEXT,
  webwidget: TEXT,
  widget: TEXT,
};

export const COMPONENT_FIELD_PROPERTIES: PropertyRules = {
  ...FIELD_PROPERTIES,
  at: PAIRS,
  bound: TEXT,
  lines: NUMBER,
  size: PAIR,
  tag: { allowed: /^\w+$/, expected: "letters or digits" },
};

export const KEY_PROPERTIES: PropertyRules = { ...NOTES, validate: BOOLEAN };

export const RELATIONSHIP_PROPERTIES: PropertyRules = {
  ...NOTES,
  by: TEXT,
  delete: oneOf("restrict", "cascade", "nullify"),
  key: NUMBER,
};

const ANY_COMPONENT: PropertyRules = {
  ...NOTES,
  attached: BOOLEAN,
  defaults: oneOf("standard", "none"),
  inherits: TEXT,
  library: TEXT,
  modeled: BOOLEAN,
  properties: TEXT,
  statemanagedby: oneOf("0", "1", "2"),
  title: TEXT,
};

const WINDOWED: PropertyRules = { ...ANY_COMPONENT, hints: TEXT, menubar: TEXT, popupmenu: TEXT };

export const COMPONENT_PROPERTIES: Readonly<Record<ComponentKind, PropertyRules>> = {
  form: { ...WINDOWED, modal: BOOLEAN, window: oneOf("full", "popup", "contained") },
  service: { ...ANY_COMPONENT, type: oneOf("entity", "session") },
  report: ANY_COMPONENT,
  page: { ...ANY_COMPONENT, type: oneOf("dynamic", "static") },
  shell: WINDOWED,
};

export const SIGNATURE_PROPERTIES: PropertyRules = {
  ...NOTES,
  port: TEXT,
  service: TEXT,
  wsdl: TEXT,
};

export const OPERATION_PROPERTIES: PropertyRules = { ...NOTES, bare: BOOLEAN, name: TEXT };

export const PARAMETER_PROPERTIES: PropertyRules = { ...NOTES, of: TEXT };

export const MESSAGE_PROPERTIES: PropertyRules = { ...NOTES, language: TEXT };

export const LIBRARY_PROPERTIES: PropertyRules = NOTES;

export const VARIABLE_PROPERTIES: PropertyRules = { ...NOTES, layout: TEXT };

export const LAYOUT_PROPERTIES: PropertyRules = { ...NOTES, codes: TEXT };

/** The line's properties, less those that are faulty. */
export function checkProperties(
  line: { readonly keyword: string; readonly properties: Properties },
  rules: PropertyRules,
  faults: FaultList,
): Properties {
  const valid = new Map(line.properties);
  for (const [name, { text, position }] of line.properties) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (rule?.allowed.test(text)) continue;
    valid.delete(name);
    if (rule) faults.error(position, `${name} takes ${rule.expected}, not "${text}"`);
    else {
      const suggestion = didYouMean(name, Object.keys(rules));
      faults.error(position, `${line.keyword} has no property ${name}${suggestion}`);
    }
  }
  return valid;
}

function oneOf(...values: string[]): Rule {
  return {
    allowed: new RegExp(`^(${values.join("|")})$`, "i"),
    expected: `${values.slice(0, -1).join(", ")} or ${values.at(-1)}`,
  };
}
