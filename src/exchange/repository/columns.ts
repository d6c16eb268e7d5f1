// Maps each property of a source to the repository column that holds it. Import and export both use this table.
import type { DataType } from "../../values/value.js";
import { itemsOf, listOf, type Values } from "./rows.js";

export type PropertyValues = Record<string, string | undefined>;

interface Column {
  readonly name: string;
  /** The property's value for each code in the column. Any other code means the default, and is not written. */
  readonly codes?: Readonly<Record<string, string>>;
  /** Further codes that are read but never written. */
  readonly olderCodes?: Readonly<Record<string, string>>;
  /** Values of the column that only state the default. */
  readonly defaults?: readonly string[];
}

/** Repository columns by property, in the order in which a source lists the properties. */
export type RepositoryColumns = Readonly<Record<string, Column>>;

/** The column, unused by Uniface, that holds a list of the properties that Uniface has no column for. */
const SPARE_COLUMN = "UKEYWORDS";
const SPARE_PREFIX = "goldform.";

const NOTES: RepositoryColumns = { description: { name: "UDESCR" }, comment: { name: "UCOMMENT" } };
const POPUP: RepositoryColumns = { popupmenu: { name: "UPOPUP" } };
const WIDGET: RepositoryColumns = {
  widget: { name: "FRM_WIDGETTYPE", defaults: ["U_NONE"] },
  properties: { name: "FRM_WIDGETPROPS" },
};
const OCCURRENCES: RepositoryColumns = {
  locking: { name: "U_UPD", codes: { O: "optimistic", N: "none", Y: "cautious" } },
  min: { name: "U_MINR", defaults: ["0"] },
  max: { name: "U_MAXR", defaults: ["0"] },
};
const FIELD_CODES: RepositoryColumns = {
  interface: { name: "U_INT" },
  syntax: { name: "DATA_SYNTAX" },
  layout: { name: "DATA_LAYOUT" },
};
const FIELD_LOOKS: RepositoryColumns = {
  boilerplate: { name: "IS_STATIC", codes: { T: "true" } },
  value: { name: "INITVALUE" },
  valrep: { name: "VALLAB" },
  ...WIDGET,
  webwidget: { name: "DSP_WIDGETTYPE", defaults: ["U_NONE"] },
  webproperties: { name: "DSP_WIDGETPROPS" },
  ...POPUP,
  ...NOTES,
};
const WINDOW: RepositoryColumns = {
  title: { name: "TITLE" },
  library: { name: "LIBRAR" },
  menubar: { name: "UPULL" },
  ...POPUP,
};
const BOUND: RepositoryColumns = { bound: { name: "TEMPLATENAME" } };

export const COLUMNS = {
  entity: {
    database: { name: "U_INDB", codes: { N: "false" } },
    path: { name: "U_DBMS", defaults: ["DEF"] },
    dataaccess: { name: "DB_ACCESS", codes: { Y: "service" } },
    service: { name: "U_OBJSVC" },
    ...OCCURRENCES,
    ...WIDGET,
    ...POPUP,
    ...NOTES,
  },
  field: {
    ...FIELD_CODES,
    database: { name: "IS_EXTERNAL", codes: { F: "false" } },
    label: { name: "U_DESC" },
    ...FIELD_LOOKS,
  },
  key: { validate: { name: "UVALKEY", codes: { F: "false" } }, ...NOTES },
  relationship: {
    key: { name: "U_KSEQ", defaults: ["1"] },
    delete: { name: "U_DELC", codes: { CAS: "cascade", NUL: "nullify" } },
    ...NOTES,
  },
  component: {
    ...WINDOW,
    inherits: { name: "TEMPLATENAME" },
    modeled: { name: "UINHERIT", codes: { T: "true" } },
    attached: { name: "ATTACHED", codes: { T: "true", F: "false" } },
    access: { name: "DATA_ACCESS", codes: { L: "readonly", R: "record", H: "noedit" } },
    keepdata: { name: "FTYP", codes: { S: "true" } },
    selfcontained: { name: "USCONTAINED", codes: { T: "true" }, olderCodes: { 1: "true" } },
    statemanagedby: { name: "USTATEMANAGEDBY", codes: { 1: "1", 2: "2" } },
    ...NOTES,
  },
  componentEntity: { ...BOUND, ...OCCURRENCES, ...WIDGET, ...POPUP, ...NOTES },
  componentField: { ...BOUND, ...FIELD_CODES, ...FIELD_LOOKS },
  signature: NOTES,
  shell: { ...WINDOW, ...NOTES },
  menu: { type: { name: "MENUTYPE", codes: { B: "bar", O: "popup", P: "pulldown" } }, ...NOTES },
  menuItem: {
    text: { name: "TITLE" },
    menu: { name: "UCASCADE" },
    hint: { name: "HELPTEXT" },
    enabled: { name: "UENABLE", codes: { F: "false" } },
    ...NOTES,
  },
  variable: { layout: { name: "U_LAYOUT" }, ...NOTES },
  member: { description: { name: "UDESCR" } },
} as const satisfies Record<string, RepositoryColumns>;

/** The code of a signature's implementation as operating system commands. */
export const OS_IMPLEMENTATION = "SOS";

export const DATA_TYPES: Readonly<Record<string, DataType>> = {
  S: "string",
  N: "numeric",
  F: "float",
  B: "boolean",
  D: "date",
  T: "time",
  E: "datetime",
  LD: "lineardate",
  LT: "lineartime",
  LE: "lineardatetime",
  R: "raw",
  I: "image",
  H: "handle",
  HPUB: "handle",
  HPAR: "handle",
  W: "struct",
  XM: "xmlstream",
  $: "any",
};

/** The kind and type of a component, by the repository's number. */
export const COMPONENT_TYPES: Readonly<Record<string, string>> = {
  0: "form",
  1: "service",
  2: "report",
  3: "service entity",
  4: "service session",
  7: "page",
  6: "page static",
};

export const MENU_ITEM_KINDS: Values = { C: "submenu", I: "include", D: "dynamic" };
export const SEPARATOR_TITLES: Values = { "%": "separator", "%%": "align" };

/** A form's `window`, by its Window Type. */
export const WINDOW_TYPES: Values = { CONTAINED: "contained", TAB: "contained", POPUP: "popup" };

export const KEY_KINDS: Readonly<Record<string, string>> = {
  P: "primary",
  C: "candidate",
  I: "index",
};

/** An image's code may go on to say where the image is; the special strings are all plain here. */
export function dataTypeOf(code: string | undefined): DataType | undefined {
  if (code === undefined) return undefined;
  return code.startsWith("I") ? "image" : (DATA_TYPES[code.toUpperCase()] ?? "string");
}

export function codeOf(
  codes: Readonly<Record<string, string>>,
  value: string | undefined,
): string | undefined {
  return Object.keys(codes).find((code) => codes[code] === value?.toLowerCase());
}

export function toProperties(values: Values, columns: RepositoryColumns): PropertyValues {
  const mapped = Object.entries(columns).map(
    ([property, { name, codes, olderCodes, defaults }]) => {
      const value = values[name];
      if (value === undefined || defaults?.includes(value)) return [property, undefined];
      return [property, codes ? (codes[value] ?? olderCodes?.[value]) : value];
    },
  );
  const spare = [...itemsOf(values[SPARE_COLUMN])]
    .filter(([name]) => /^goldform\.\w+$/.test(name))
    .map(([name, value]) => [name.slice(SPARE_PREFIX.length), value]);
  const given = [...mapped, ...spare].filter(([, value]) => value !== undefined);
  return Object.fromEntries(given) as PropertyValues;
}

export function toColumns(properties: PropertyValues, columns: RepositoryColumns): PropertyValues {
  const values: PropertyValues = {};
  const spare = new Map<string, string | undefined>();
  for (const [property, value] of Object.entries(properties)) {
    const column = Object.hasOwn(columns, property) ? columns[property] : undefined;
    const code = column?.codes ? codeOf(column.codes, value) : value;
    if (column && code !== undefined) values[column.name] = code;
    else spare.set(SPARE_PREFIX + property, value);
  }
  return { ...values, [SPARE_COLUMN]: listOf(spare) };
}
