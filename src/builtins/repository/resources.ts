// The objects of an application as `$ude` names them. Goldform compiles in memory, so a resource is its source.
import type { Program } from "../../runtime/program.js";
import {
  componentType,
  isComponent,
  property,
  type Definition,
} from "../../sources/definitions.js";
import { ProcError } from "../../values/proc-error.js";
import { fits, type UdeRequest } from "./request.js";

interface NamedResource {
  readonly type: string;
  readonly name: string;
  /** The resource's library, or for an entity or a DTD its model. */
  readonly library?: string;
  readonly language?: string;
}

/** A resource, with the source that it is written in. */
export interface Resource extends NamedResource {
  readonly file: string;
  readonly definition: Definition;
}

/** The resource type of each kind of component, by the letters of `$componenttype`. */
const COMPONENT_TYPES: Readonly<Record<string, string>> = {
  F: "form",
  R: "report",
  S: "service",
  E: "entity_service",
  N: "session_service",
  D: "dynamic_server_page",
  P: "server_page",
};

/** The type names that stand for other types, or for several. */
const GROUPS: ReadonlyMap<string, readonly string[]> = new Map([
  ["component", Object.values(COMPONENT_TYPES)],
  ["dsp", ["dynamic_server_page"]],
  ["usp", ["server_page"]],
  ["entity", ["entity_descriptor"]],
  ["model", ["entity_descriptor"]],
]);

/** Each type's folder in Uniface's standard structure. All that a library holds is kept with its procs. */
const FOLDERS: Readonly<Record<string, string>> = {
  form: "frm",
  report: "rpt",
  service: "svc",
  entity_service: "esv",
  session_service: "ssv",
  dynamic_server_page: "dsp",
  server_page: "usp",
  application: "aps",
  signature: "sig",
  entity_descriptor: "edc",
  dtd: "dtd",
  menu: "men",
  proc: "prc",
  variables: "prc",
  message: "prc",
};

/** The types of which Goldform has no resources. */
const OTHER_TYPES = "panel glyph format device_table translation_table".split(" ");

export function folderOfResource({ type }: Resource): string {
  return FOLDERS[type] ?? "";
}

/** Such as `MAIN@SALES@USA`. No two resources of one type have the same full name. */
export function fullNameOf({ name, library, language }: Resource): string {
  return [name, library, language].filter(Boolean).join("@");
}

export function allResources({ catalog }: Program): Resource[] {
  return catalog.files.flatMap((file) => {
    const definition = catalog.read(file);
    if (!definition) return [];
    return resourcesIn(definition).map((resource) => ({ ...resource, file, definition }));
  });
}

/** Finds the resources of the type that the request's last word names. */
export function findResources(program: Program, request: UdeRequest): Resource[] {
  const word = request.words.at(-1) ?? "";
  if (!GROUPS.has(word) && !Object.hasOwn(FOLDERS, word) && !OTHER_TYPES.includes(word))
    throw new ProcError("UUDEERR_OBJECTTYPE", `There are no objects of the type ${word}`);
  return allResources(program)
    .filter(({ type }) => (GROUPS.get(word) ?? [word]).includes(type))
    .filter((resource) => isNamedBy(request, resource));
}

export function isNamedBy(request: UdeRequest, resource: Resource): boolean {
  const { words, source, options } = request;
  const { type, name, library, language } = resource;
  const isQualified = type === "entity_descriptor" && source.includes(".");
  const ownName = isQualified ? `${name}.${library}` : name;
  return (
    (type === "variables" || fits(source, words.at(-1) === "model" ? library : ownName)) &&
    fits(options.get("library") ?? options.get("model"), library) &&
    fits(options.get("language"), language)
  );
}

function resourcesIn(definition: Definition): NamedResource[] {
  const { name } = definition;
  if (isComponent(definition))
    return [{ type: COMPONENT_TYPES[componentType(definition)] ?? "application", name }];
  if (definition.kind === "signature") return [{ type: "signature", name }];
  if (definition.kind === "entity")
    return [{ type: "entity_descriptor", name, library: definition.model }];
  if (definition.kind === "dtd") {
    const [own = "", library] = name.split(".");
    return [{ type: "dtd", name: own, library }];
  }
  if (definition.kind === "menu") {
    const library = property(definition, "library")?.toUpperCase() ?? "USYS";
    const language = property(definition, "language")?.toUpperCase() ?? "USA";
    return [{ type: "menu", name, library, language }];
  }
  const library = name;
  return [
    ...(definition.variables.length > 0 ? [{ type: "variables", name, library }] : []),
    ...Array.from(definition.procs.keys(), (proc) => ({ type: "proc", name: proc, library })),
    ...Array.from(definition.messages.keys(), (key) => {
      const [message = "", language = "USA"] = key.split("/");
      return { type: "message", name: message, language, library };
    }),
  ];
}
