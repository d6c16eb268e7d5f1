// The properties that each kind of outline line takes, and the values that they allow.
import type { FaultList } from "../text/fault.js";
import { didYouMean } from "../text/near-name.js";
import type { Word } from "./outline.js";

interface Rule {
  readonly allowed: RegExp;
  readonly expected: string;
}

/** The properties of an outline line, by lower-case name. */
export type Properties = ReadonlyMap<string, Word>;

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

export const ENTITY_PROPERTIES = {
  ...NOTES,
  dataaccess: oneOf("path", "service"),
  database: BOOLEAN,
  locking: oneOf("cautious", "optimistic", "paranoid", "none"),
  max: COUNT,
  min: COUNT,
  path: TEXT,
  popupmenu: TEXT,
  properties: TEXT,
  service: TEXT,
  supertype: TEXT,
  table: TEXT,
  widget: TEXT,
};

const PRINTING = { keep: oneOf("frame", "occurrence"), printempty: BOOLEAN };

export const COMPONENT_ENTITY_PROPERTIES = {
  ...ENTITY_PROPERTIES,
  ...PRINTING,
  rows: { allowed: /^[1-9]\d*-[1-9]\d*$/, expected: "two rows of the picture, such as 3-12" },
  bound: TEXT,
  via: TEXT,
};

export const PRINT_FRAME_PROPERTIES = { ...NOTES, ...PRINTING };

export const FIELD_PROPERTIES = {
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

export const COMPONENT_FIELD_PROPERTIES = {
  ...FIELD_PROPERTIES,
  at: PAIRS,
  bound: TEXT,
  lines: NUMBER,
  size: PAIR,
  tag: { allowed: /^\w+$/, expected: "letters or digits" },
};

export const KEY_PROPERTIES = { ...NOTES, validate: BOOLEAN };

export const RELATIONSHIP_PROPERTIES = {
  ...NOTES,
  by: TEXT,
  delete: oneOf("restrict", "cascade", "nullify"),
  key: NUMBER,
};

const ANY_COMPONENT = {
  ...NOTES,
  access: oneOf("normal", "readonly", "record", "noedit"),
  attached: BOOLEAN,
  defaults: oneOf("standard", "none"),
  inherits: TEXT,
  keepdata: BOOLEAN,
  library: TEXT,
  modeled: BOOLEAN,
  properties: TEXT,
  statemanagedby: oneOf("0", "1", "2"),
  title: TEXT,
};

const WINDOWED = { ...ANY_COMPONENT, hints: TEXT, menubar: TEXT, popupmenu: TEXT };

export const COMPONENT_PROPERTIES = {
  form: { ...WINDOWED, modal: BOOLEAN, window: oneOf("full", "popup", "contained") },
  service: { ...ANY_COMPONENT, selfcontained: BOOLEAN, type: oneOf("entity", "session") },
  report: { ...ANY_COMPONENT, selfcontained: BOOLEAN },
  page: { ...ANY_COMPONENT, type: oneOf("dynamic", "static") },
  shell: WINDOWED,
};

export const SIGNATURE_PROPERTIES = {
  ...NOTES,
  implementation: oneOf("soap", "os"),
  port: TEXT,
  service: TEXT,
  wsdl: TEXT,
};

export const OPERATION_PROPERTIES = { ...NOTES, bare: BOOLEAN, name: TEXT };

export const PARAMETER_PROPERTIES = { ...NOTES, of: TEXT };

export const MESSAGE_PROPERTIES = { ...NOTES, language: TEXT };

export const LIBRARY_PROPERTIES = NOTES;

export const VARIABLE_PROPERTIES = { ...NOTES, layout: TEXT };

export const LAYOUT_PROPERTIES = { ...NOTES, codes: TEXT };

export const MENU_PROPERTIES = {
  ...NOTES,
  language: TEXT,
  library: TEXT,
  type: oneOf("bar", "pulldown", "popup"),
};

const CHOOSABLE = { ...NOTES, enabled: BOOLEAN, hint: TEXT, text: TEXT };

export const MENU_ITEM_PROPERTIES = {
  option: { ...CHOOSABLE, accelerator: TEXT },
  submenu: { ...CHOOSABLE, menu: TEXT },
  separator: NOTES,
  include: { ...NOTES, menu: TEXT },
  dynamic: NOTES,
  align: NOTES,
};

type KeysOf<Rules> = Rules extends unknown ? keyof Rules : never;
type ValuesOf<Table> = Table[keyof Table];

/** The name of a property that some kind of outline line takes. */
export type PropertyName = KeysOf<
  | typeof COMPONENT_ENTITY_PROPERTIES
  | typeof PRINT_FRAME_PROPERTIES
  | typeof COMPONENT_FIELD_PROPERTIES
  | typeof KEY_PROPERTIES
  | typeof RELATIONSHIP_PROPERTIES
  | typeof SIGNATURE_PROPERTIES
  | typeof OPERATION_PROPERTIES
  | typeof PARAMETER_PROPERTIES
  | typeof MESSAGE_PROPERTIES
  | typeof VARIABLE_PROPERTIES
  | typeof LAYOUT_PROPERTIES
  | typeof MENU_PROPERTIES
  | ValuesOf<typeof COMPONENT_PROPERTIES>
  | ValuesOf<typeof MENU_ITEM_PROPERTIES>
>;

/** Checks a line's properties, and returns them without the faulty ones. */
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
