// What compiling leaves behind: resources, listings and symbol tables. `$ude` can find, load and delete them.
import { attempt } from "../../runtime/session/files.js";
import type { Session } from "../../runtime/session/session.js";
import { isComponent } from "../../sources/definitions.js";
import { decodeText } from "../../text/text-file.js";
import { toText } from "../../values/convert.js";
import { NEWLINE } from "../../values/gold.js";
import { List } from "../../values/list.js";
import { Moment } from "../../values/moment.js";
import { ProcError } from "../../values/proc-error.js";
import type { UdeOutcome, UdeRequest } from "./request.js";
import { findResources, fullNameOf, type Resource } from "./resources.js";

/** The last letters of the name of each kind of file. */
const EXTENSIONS = { listing: "lst", symboltable: "sym" } as const;
type FileKind = keyof typeof EXTENSIONS;

/** The first letters of the extension, for the resources that have code but are not components. */
const CODE_TYPES: Readonly<Record<string, string>> = {
  application: "aps",
  proc: "prc",
  menu: "men",
};

/**
 * The resources that `delete` has taken out of the output. Their sources stay, so they are back after a `compile`.
 */
export class DeletedResources {
  static readonly partOf = "session";
  private readonly names = new Set<string>();

  has(resource: Resource): boolean {
    return this.names.has(keyOf(resource));
  }

  set(resource: Resource, isDeleted: boolean): void {
    if (isDeleted) this.names.add(keyOf(resource));
    else this.names.delete(keyOf(resource));
  }
}

/** The name of a resource's listing or symbol table; undefined for a resource without code. */
export function outputFileOf(resource: Resource, kind: FileKind): string | undefined {
  const code = CODE_TYPES[resource.type] ?? (isComponent(resource.definition) ? "cpt" : undefined);
  return code && `${fullNameOf(resource).toLowerCase()}.${code}${EXTENSIONS[kind]}`;
}

/** The resources that a request names, unless they have been deleted. */
export function presentResources(session: Session, request: UdeRequest): Resource[] {
  const deleted = session.part(DeletedResources);
  return findResources(session.program, request).filter((resource) => !deleted.has(resource));
}

export function outputExists(session: Session, request: UdeRequest): UdeOutcome {
  const [found] = request.source === "" ? [] : findOutput(session, request);
  if (!found || fileKindOf(request)) return { result: Number(found !== undefined) };
  const { volume, path } = session.files.find(found.file, true);
  const { type, size, modified } = volume.facts(path) ?? {};
  const MODIFICATIONDATE = modified && toText(Moment.fromClock(modified));
  return { result: 1, items: { FILETYPE: type, FILESIZE: size, FULLPATH: path, MODIFICATIONDATE } };
}

export function lookUpOutput(session: Session, request: UdeRequest): UdeOutcome {
  const items = findOutput(session, request).map(({ type, name, library = "", language = "" }) =>
    List.ofPairs([
      ["TYPE", type.charAt(0).toUpperCase() + type.slice(1)],
      ["NAME", name],
      ["LIBRARY", library],
      ["LANGUAGE", language],
      ["CLASS", ""],
    ]).toText(),
  );
  return { result: items.length > 0 ? List.of(items) : 0 };
}

export function loadOutput(session: Session, request: UdeRequest): UdeOutcome {
  const kind = fileKindOf(request);
  if (!kind)
    throw new ProcError("UUDEERR_OPERATION_NOT_ALLOWED", "$ude loads a listing or a symboltable");
  if (kind === "listing" && request.words.at(-1) === "panel")
    throw new ProcError("UUDEERR_OBJECTTYPE_NOT_ALLOWED", "A panel has no listing");
  const [found] = findOutput(session, request);
  const text = found ? readOutput(session, found, kind) : undefined;
  return { result: text?.replace(/\r?\n/g, NEWLINE) ?? "" };
}

export function readOutput(
  { files }: Session,
  resource: Resource,
  kind: FileKind,
): string | undefined {
  const name = outputFileOf(resource, kind);
  return name && files.exists(name) ? decodeText(files.read(name)) : undefined;
}

export function deleteOutput(session: Session, request: UdeRequest): UdeOutcome {
  const kind = fileKindOf(request);
  const found = request.source === "" ? [] : findOutput(session, request);
  for (const resource of found) {
    const name = kind && outputFileOf(resource, kind);
    if (name) removeFile(session, name);
    else session.part(DeletedResources).set(resource, true);
  }
  return { result: Number(found.length > 0) };
}

function removeFile({ files }: Session, name: string): void {
  attempt("UUDEERR_DELETE", `delete ${name}`, () => {
    const { volume, path } = files.find(name);
    volume.remove(path);
  });
}

/** Undefined if the request is about the resources themselves. */
function fileKindOf({ words: [first] }: UdeRequest): FileKind | undefined {
  return first === "listing" || first === "symboltable" ? first : undefined;
}

function findOutput(session: Session, request: UdeRequest): Resource[] {
  const kind = fileKindOf(request);
  if (!kind) return presentResources(session, request);
  return findResources(session.program, request).filter((resource) =>
    session.files.exists(outputFileOf(resource, kind) ?? ""),
  );
}

function keyOf(resource: Resource): string {
  return `${resource.type} ${fullNameOf(resource)}`;
}
