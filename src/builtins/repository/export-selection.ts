// Which objects an export asks for, by its type, its profile and its options.
import {
  isHead,
  nameIn,
  rowsIn,
  titleOf,
  type RepositoryObject,
  type RepositoryRow,
} from "../../exchange/repository/rows.js";
import { ProcError } from "../../values/proc-error.js";
import { fits, isOptionOn, type UdeRequest } from "./request.js";

/** The kinds of object, by the last words of the argument `ObjectType`. */
const KINDS: Readonly<Record<string, readonly string[]>> = {
  component: ["component"],
  application: ["shell"],
  "component application": ["component", "shell"],
  entity: ["entity"],
  model: ["entity"],
  dtd: ["dtd"],
  "model dtd": ["dtd"],
  signature: ["signature"],
  project: ["project"],
  menu: ["menu"],
  translation_table: ["keyboard table"],
  variables: ["variable library"],
  device_table: ["device table library"],
  format: ["drag format library"],
};

const LIBRARY_TYPE =
  /^(include|proc|message|snippet|panel|glyph|(field|entity) (interface|layout|syntax))$/;

/** The columns that can hold the name of a library's member. */
const MEMBER_NAMES = ["ULABEL", "U_NAME", "U_MLAB", "UCLABEL", "UNAME"];

/** The options that choose among a library's members, each with the column that it looks at. */
const MEMBER_OPTIONS = { language: "ULAN", syntax: "USYNTAX", class: "UCLASS" };

/** The tables in which a project refers to objects, each with the kind of object and the columns of its name. */
const PROJECT_REFERENCES: Readonly<Record<string, readonly string[]>> = {
  UREFAPS: ["shell", "ULABEL"],
  UREFCPT: ["component", "ULABEL"],
  UREFDTD: ["dtd", "UDTDNAME", "UMODELNAME"],
  UREFENT: ["entity", "U_TLAB", "U_VLAB"],
  UREFSIG: ["signature", "USPECNAM"],
};

/** The subsystem of a signature that names none. */
const DEFAULT_SUBSYSTEM = "DEFAULT";

export class ExportSelection {
  private readonly type: string;
  /** The titles of the objects that match the request. */
  private readonly matches: ReadonlySet<string>;
  /** The titles of the objects that come with those, and come whole. */
  private readonly companions = new Set<string>();

  constructor(
    private readonly request: UdeRequest,
    private readonly all: readonly RepositoryObject[],
  ) {
    const type = request.words.filter((word) => word !== "library").join(" ");
    this.type = type.replace(/^(field|entity)_/, "$1 ");
    if (!LIBRARY_TYPE.test(this.type) && !Object.hasOwn(KINDS, this.type))
      throw new ProcError("UUDEERR_OBJECTTYPE", `$ude cannot export objects of the type ${type}`);
    const matches = all.filter((object) => this.isAskedFor(object));
    this.matches = new Set(matches.map(titleOf));
    for (const object of matches) this.addCompanions(object);
  }

  includes(object: RepositoryObject): boolean {
    return this.matches.has(titleOf(object)) || this.companions.has(titleOf(object));
  }

  /** Leaves out the members of a library that were not asked for. */
  narrow(object: RepositoryObject): RepositoryObject {
    if (!object.kind.endsWith("library") || this.companions.has(titleOf(object))) return object;
    return { ...object, rows: object.rows.filter((row) => isHead(row) || this.isMember(row)) };
  }

  private isAskedFor(object: RepositoryObject): boolean {
    const { source, options } = this.request;
    const { kind } = object;
    const [name = "", owner, language] = object.name.split(".");
    if (!(KINDS[this.type] ?? [`${this.type} library`]).includes(kind)) return false;
    if (kind.endsWith("library")) return fits(options.get("library"), name);
    if (this.type.startsWith("model")) return fits(source, owner ?? "");
    if (kind === "signature" && !this.isInSubsystem(object)) return false;
    return (
      fits(source, name) &&
      fits(options.get(kind === "menu" ? "library" : "model"), owner) &&
      fits(options.get("language"), language)
    );
  }

  private isInSubsystem(signature: RepositoryObject): boolean {
    const { request } = this;
    const subsystem = rowsIn(signature, "USSPEC")[0]?.values.USUBSYSTEM ?? DEFAULT_SUBSYSTEM;
    const wantsDefault = isOptionOn(request, "usedefsubsys");
    return fits(wantsDefault ? DEFAULT_SUBSYSTEM : request.options.get("subsystem"), subsystem);
  }

  private isMember(row: RepositoryRow): boolean {
    const { source, options } = this.request;
    const isNamed = (column: string): boolean =>
      column in row.values && fits(source, nameIn(row, column));
    return (
      MEMBER_NAMES.some(isNamed) &&
      Object.entries(MEMBER_OPTIONS).every(([option, column]) =>
        fits(options.get(option), row.values[column]),
      )
    );
  }

  private addCompanions({ kind, name, rows }: RepositoryObject): void {
    if (kind === "signature" && isOptionOn(this.request, "inclcompdef"))
      this.companions.add(titleOf({ kind: "component", name }));
    if (kind !== "project") return;
    for (const row of rows) {
      const option = row.table === "UREFPRJ" ? "recursiveproject" : "fullproject";
      if (!isOptionOn(this.request, option)) continue;
      for (const object of this.all.filter((found) => isReferredToBy(row, found))) {
        if (this.companions.has(titleOf(object))) continue;
        this.companions.add(titleOf(object));
        this.addCompanions(object);
      }
    }
  }
}

function isReferredToBy(reference: RepositoryRow, object: RepositoryObject): boolean {
  const { table } = reference;
  if (table === "UREFPRJ")
    return object.kind === "project" && object.name === nameIn(reference, "ULABEL");
  const [kind, ...columns] = PROJECT_REFERENCES[table] ?? [];
  if (kind) return object.kind === kind && object.name === nameIn(reference, ...columns);
  const library = nameIn(reference, "UNAME");
  // Each menu is an object of its own, although a project refers to the library.
  if (table === "UREFLIBMEN" && object.kind === "menu")
    return object.name.split(".")[1] === library;
  return object.name === library && rowsIn(object, table.replace("UREFLIB", "ULIB")).some(isHead);
}
