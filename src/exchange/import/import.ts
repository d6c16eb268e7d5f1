// Turns Uniface export files into sources. Nothing is written until all of them have been read.
import { existsSync } from "node:fs";
import { extname, relative, resolve } from "node:path";
import { FaultList, UserError } from "../../text/fault.js";
import { readLines, splitLines } from "../../text/text-file.js";
import { rowsOfSource } from "../export/source-rows.js";
import { readInventory, type InventoryItem } from "../repository/inventory.js";
import { checksum, difference, keptPath, writeKept } from "../repository/kept.js";
import { titleOf, type RepositoryObject } from "../repository/rows.js";
import { applyChanges } from "./changes.js";
import { ObjectCollector } from "./collector.js";
import { draftComponent, draftShell } from "./components.js";
import type { SourceDraft, DraftContext } from "./drafting.js";
import { draftDtd, draftEntity } from "./entities.js";
import type { ImportFile } from "./inputs.js";
import { draftKeyboardTable, draftLayouts, draftLibrary } from "./libraries.js";
import { Lookups } from "./lookups.js";
import { draftMenu } from "./menus.js";
import { readable, type KeyboardTableReader } from "./readable.js";
import { draftSignature } from "./signatures.js";

export interface ImportOptions {
  /** What to do with an object that the application already has. By default it is replaced unless it was edited. */
  readonly existing?: "replace" | "keep";
  readonly readKeyboardTable?: KeyboardTableReader;
  progress?(done: number, total: number, file: string): void;
}

export interface ImportResult {
  /** The sources that the import writes, with absolute paths. */
  readonly sources: (SourceDraft & { readonly name: string })[];
  /** The objects that have no meaning in Goldform, and are only kept for export. */
  readonly keptOnly: RepositoryObject[];
  /** The titles of the objects that were there already, and were to be kept. */
  readonly passedOver: string[];
  /** How many rows those objects have. */
  passedOverRecords: number;
  readonly notes: Set<string>;
  readonly dataFiles: readonly string[];
  readonly recordCount: number;
}

type Drafter = (object: RepositoryObject, surroundings: DraftContext) => SourceDraft | undefined;

const DRAFTERS: Readonly<Record<string, Drafter>> = {
  entity: draftEntity,
  dtd: draftDtd,
  component: draftComponent,
  shell: draftShell,
  menu: draftMenu,
  signature: draftSignature,
  "include library": draftLibrary,
  "proc library": draftLibrary,
  "message library": draftLibrary,
  "variable library": draftLibrary,
  "field layout library": draftLayouts,
  "keyboard table": draftKeyboardTable,
};

export async function importExportFiles(
  inputs: readonly ImportFile[],
  directory: string,
  options: ImportOptions = {},
): Promise<ImportResult> {
  const inventory = readInventory(directory).objects;
  const collector = new ObjectCollector(inventory);
  for (const [index, input] of inputs.entries()) {
    options.progress?.(index, inputs.length, input.name);
    await collector.read(input);
  }
  const plan = new Plan(directory, collector, inventory, options);
  for (const object of collector.objects.values()) plan.add(object);
  for (const [title, held] of inventory) if (!collector.objects.has(title)) plan.refresh(held);
  if (plan.edited.length > 0 && options.existing !== "replace") {
    const list = plan.edited.map((path) => `\n  ${relative(".", path)}`).join("");
    throw new UserError(
      `nothing was imported, because these sources have been edited or written by hand:${list}\nUse --force to replace them, or --keep to import only what is new.`,
    );
  }
  applyChanges(plan.changes);
  return plan.result;
}

class Plan {
  private readonly lookups: Lookups;
  readonly changes = new Map<string, string | undefined>();
  readonly edited: string[] = [];
  readonly result: ImportResult;

  constructor(
    private readonly directory: string,
    private readonly collector: ObjectCollector,
    private readonly inventory: ReadonlyMap<string, InventoryItem>,
    private readonly options: ImportOptions,
  ) {
    this.lookups = new Lookups(new Map([...inventory, ...collector.objects]));
    const { dataFiles, recordCount } = collector;
    this.result = {
      sources: [],
      keptOnly: [],
      passedOver: [],
      passedOverRecords: 0,
      notes: new Set(),
      dataFiles,
      recordCount,
    };
  }

  add(object: RepositoryObject): void {
    const held = this.inventory.get(titleOf(object));
    if (held?.paths.length && this.options.existing === "keep") {
      this.result.passedOverRecords += object.rows.length;
      return void this.result.passedOver.push(titleOf(object));
    }
    const draft = this.draft(object, this.result.notes);
    const source = draft && { ...draft, name: object.name, path: this.pathFor(draft, held) };
    const edited = [...new Set([...(held?.paths ?? []), ...(source ? [source.path] : [])])].filter(
      (path) => isEdited(path, source, held),
    );
    // An entity that only gets a relationship again, which it still has, is no reason to stop.
    if (
      edited.length > 0 &&
      held &&
      isSame(object, held) &&
      !this.collector.replaced.has(titleOf(object))
    )
      return;
    this.edited.push(...edited);
    for (const path of held?.paths ?? []) this.vacate(path, object);
    if (source) this.changes.set(source.path, source.text);
    if (source) this.result.sources.push(source);
    else if (object.kind !== "entity") this.result.keptOnly.push(object);
    else if (object.rows.length > 0)
      this.result.notes.add(
        `There is no modeled entity ${object.name}; its relationships are kept until you import one.`,
      );
    const derived = source
      ? rowsOfSource(source.path, splitLines(source.text, source.path), new FaultList())
      : [];
    const kept = {
      kind: object.kind,
      name: object.name,
      source: source && checksum(source.text),
      rows: difference(object.rows, derived),
    };
    this.changes.set(resolve(this.directory, keptPath(object)), writeKept(kept));
  }

  /**
   * Drafts an existing source again, since its import may have lacked a model, template or message that this import
   * brings.
   */
  refresh(held: InventoryItem): void {
    const [path] = held.paths;
    if (
      path === undefined ||
      !["component", "entity"].includes(held.kind) ||
      isEdited(path, undefined, held)
    )
      return;
    const draft = this.draft(held, new Set());
    if (draft && checksum(draft.text) !== held.kept?.source) this.add(held);
  }

  private draft(object: RepositoryObject, notes: Set<string>): SourceDraft | undefined {
    const context = this.lookups.noting(notes);
    const draft = DRAFTERS[object.kind]?.(object, context);
    return draft && readable(draft, context.note, this.options.readKeyboardTable);
  }

  /** Chooses a source's path. A source that the user has moved stays where it is. */
  private pathFor(draft: SourceDraft, held: InventoryItem | undefined): string {
    const [path] = held?.paths ?? [];
    const isUsable =
      path !== undefined &&
      extname(path) === extname(draft.path) &&
      this.sharersOf(path).length === 1;
    return isUsable ? path : resolve(this.directory, draft.path);
  }

  /** A library file written by hand may hold objects of several kinds, and the others must not be lost. */
  private vacate(path: string, object: RepositoryObject): void {
    const staying = this.sharersOf(path).find(
      (title) => title !== titleOf(object) && !this.collector.objects.has(title),
    );
    if (staying !== undefined && this.options.existing === "replace")
      throw new UserError(
        `nothing was imported: ${relative(".", path)} holds both the ${titleOf(object)} and the ${staying}; move one of them to a file of its own`,
      );
    if (!this.changes.has(path)) this.changes.set(path, undefined);
  }

  private sharersOf(path: string): string[] {
    return [...this.inventory]
      .filter(([, { paths }]) => paths.includes(path))
      .map(([title]) => title);
  }
}

function isEdited(
  path: string,
  source: SourceDraft | undefined,
  held: InventoryItem | undefined,
): boolean {
  if (!existsSync(path)) return false;
  const found = checksum(
    readLines(path, relative(".", path))
      .map((line) => line.source)
      .join("\n"),
  );
  return found !== held?.kept?.source && found !== (source && checksum(source.text));
}

function isSame(left: RepositoryObject, right: RepositoryObject): boolean {
  return difference(left.rows, right.rows).length === 0 && right.rows.length === left.rows.length;
}
