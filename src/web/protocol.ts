// What the server and the browser runtime say to each other, as JSON. Both compile this file, so it
// imports nothing. Names of instances, entities and fields are in capitals, those of modules in lower case.

/** The content type of a call. No form and no script of another site can send it unasked. */
export const CALL_TYPE = "application/vnd.goldform+json";
/** The id of the element in a full page that holds the page's `Start` data. */
export const START_ELEMENT = "goldform-start";
/** The id of the empty placeholder occurrence that an entity has while it has no real occurrence. */
export const PLACEHOLDER_ID = "first";
/** Starts the id of an occurrence that the browser has made. */
export const NEW_ID_PREFIX = "new-";

/** Properties by name. A name that starts with `!` restores that property. */
export type WireProperties = Record<string, string>;
export type WireValRep = [value: string, shown: string][];
export type WireArgument = string | number | boolean | null | object;

export type WebWidgetKind =
  "input" | "textarea" | "select" | "radio" | "plain" | "image" | "container" | "generic";

export interface CallScope {
  input: boolean;
  output: boolean;
  /** With `isCallback`, `instance` names a module in the browser that gives the instances. */
  operations: { instance: string; operation: string; isCallback: boolean }[];
}

export interface ModuleDefinition {
  /** Where the module runs. A `partner` module cannot be called, and only lends its scope to other modules. */
  side: "server" | "browser" | "partner";
  scope: CallScope;
}

/** What the browser checks before it sends what a user has typed. */
export interface Syntax {
  flags: string[];
  minimumLength?: number;
  maximumLength?: number;
  entryFormat?: { source: string; flags: string; written: string };
}

export interface PageFieldDefinition {
  /** The field's name, as FIELD.ENTITY.MODEL. */
  name: string;
  label: string;
  type: string;
  widget: WebWidgetKind;
  properties: WireProperties;
  valrep?: WireValRep;
  initial: FieldData;
  syntax: Syntax;
  triggers: Record<string, ModuleDefinition>;
}

export interface PageEntityDefinition {
  /** The entity's name, as ENTITY.MODEL. */
  name: string;
  properties: WireProperties;
  /** False if the entity, or an entity inside it, has a field that only the server may fill. */
  isCreatable: boolean;
  fields: PageFieldDefinition[];
  entities: PageEntityDefinition[];
}

export interface InstanceDefinition {
  component: string;
  /** An imported page gets Uniface's handling of clicks and its order of loading scripts. */
  isImported: boolean;
  properties: WireProperties;
  entities: PageEntityDefinition[];
  operations: Record<string, ModuleDefinition>;
}

export interface Styled {
  /** Properties to merge with those that the browser has. An empty object restores all properties. */
  properties?: WireProperties;
  error?: string;
}

export interface FieldData extends Styled {
  /** Numbers have a point, dates and times are as in ISO 8601, and a Boolean is 1 or 0. */
  value: string;
  /** The value in the field's display format, if that differs from the plain value. */
  text?: string;
  /** From the browser: whether `value` is in the display format, or as above. */
  entered?: "typed" | "set";
  /** Which of the syntax codes NED, DIM and HID apply to the field. */
  codes?: string[];
  valrep?: WireValRep;
}

export interface OccurrenceData extends Styled {
  id: string;
  status: "empty" | "new" | "est" | "mod" | "del";
  /** All that the server knew of the occurrence, encrypted. The browser returns this seal with only its changes. */
  seal?: string;
  fields: Record<string, FieldData>;
  entities: Record<string, EntityData>;
}

export interface EntityData extends Styled {
  occurrences: OccurrenceData[];
  /** The id of the current occurrence. */
  current?: string;
}

export interface InstanceData extends Styled {
  entities: Record<string, EntityData>;
  /** True if `websave` wrote this data, and false if the browser did. */
  isSaved?: boolean;
}

export interface Activation {
  instance: string;
  operation: string;
  values: WireArgument[];
}

/** The content of `$webinfo("data")`. */
export interface Data {
  instances: Record<string, InstanceData>;
  activations: Activation[];
}

export interface PageMessage {
  text: string;
  severity: string;
  /** The properties of a `webmessage` dialog. Without them, the message is a line that goes away by itself. */
  dialog?: WireProperties;
}

/** The browser asks for an operation, or for a trigger of `field`. */
export interface PageCall {
  instance: string;
  module: string;
  field?: string;
  /** The ids of the field's occurrence and of its outer occurrences, by entity, from the outside in. */
  path?: Record<string, string>;
  values: WireArgument[];
  /** The instances that the browser has. */
  known: string[];
  input: Record<string, InstanceData>;
  /** The instances that the browser has blocked, and so may be sent data for. */
  output: string[];
  /** The `formatLocale` that the page started with. */
  formatLocale?: string;
}

export interface PageResponse extends Data {
  definitions: Record<string, InstanceDefinition>;
  layouts: Record<string, string>;
  scripts: string[];
  modules: string[];
  styles: string[];
  messages: PageMessage[];
  /** The name of the locale, such as nl_NL. */
  locale?: string;
  /** The locale that the values are formatted in, if that is not the server's. */
  formatLocale?: string;
  /** The module's result, which is missing if the module did not run. */
  result?: { returnValue: number; values: WireArgument[] };
  /** HTML that the application gave in place of data. */
  page?: string;
}

/** The data that a full page starts with. */
export interface Start {
  instance: string;
  /** The URL that a component's name is added to. */
  address: string;
  answer: PageResponse;
}
