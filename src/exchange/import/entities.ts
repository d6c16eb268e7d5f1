import { writeOutline, type DraftLine } from "../../sources/outline-writer.js";
import { fieldLine, notesOf } from "./fields.js";
import type { Item, Repository } from "./repository.js";
import { fileNameOf, type SourceDraft } from "./source-draft.js";

const KEY_KINDS: Readonly<Record<string, string>> = { P: "primary", C: "candidate" };
const DELETE_RULES: Readonly<Record<string, string>> = { CAS: "cascade", NUL: "nullify" };

export function importEntities(repository: Repository): SourceDraft[] {
  return repository
    .take("UCGROUP", {}, "U_GLAB", "U_VLAB")
    .map((group) => importEntity(group, repository));
}

/** The properties that a component can override too. */
export function entityProperties(item: Item): Record<string, string | undefined> {
  const path = item.get("U_DBMS");
  return {
    database: item.get("U_INDB") === "N" ? "false" : undefined,
    locking: item.record.values.get("U_UPD") === "O" ? "optimistic" : undefined,
    path: path === "DEF" ? undefined : path,
  };
}

function importEntity(group: Item, repository: Repository): SourceDraft {
  const [name, model, table] = [group.name("U_GLAB"), group.name("U_VLAB"), group.name("U_TLAB")];
  const ofTable = { U_VLAB: model, U_TLAB: table };
  repository.take("UCTABLE", ofTable);
  const fields = inSequence(repository.take("UCFIELD", ofTable, "U_FLAB"), "U_FSEQ");
  const keys = inSequence(repository.take("UCKEY", ofTable, "U_KSEQ"), "U_KSEQ");
  const relationships = repository.take(
    "UCRELSH",
    { U_GLAB: name, U_VLAB: model },
    "U_RGLAB",
    "U_RVLAB",
  );
  const sections = [
    { title: "script", text: group.script("UDECLARATIONS", "UOCC_SCRIPT") },
    { title: "collection", text: group.script("UCOLL_SCRIPT") },
    ...fields.map((field) => ({
      title: `field ${field.name("U_FLAB")}`,
      text: field.script("UDECLARATIONS", "USCRIPT"),
    })),
  ];
  const head: DraftLine = {
    words: ["entity", `${name}.${model}`],
    properties: {
      table: table === name ? undefined : table,
      ...entityProperties(group),
      ...notesOf(group),
    },
    children: [
      ...fields.map((field) => fieldLine(field.name("U_FLAB"), field, "string")),
      ...keys.map(keyLine),
      ...relationships.map((relationship) => relationshipLine(relationship, keys)),
    ],
  };
  return {
    kind: "entity",
    path: `${fileNameOf(model)}/${fileNameOf(name)}.entity`,
    text: writeOutline(head, sections),
  };
}

function inSequence(items: Item[], field: string): Item[] {
  for (const item of items) item.get(field);
  return items.sort((left, right) => Number(left.get(field)) - Number(right.get(field)));
}

function fieldNames(item: Item): string[] {
  return item.name("U_FLABS").match(/[^\s\x1b,]+/g) ?? [];
}

function keyLine(key: Item): DraftLine {
  return {
    words: ["key", KEY_KINDS[key.name("U_KTYP")] ?? "index", ...fieldNames(key)],
    properties: notesOf(key),
  };
}

function relationshipLine(relationship: Item, keys: readonly Item[]): DraftLine {
  const key = keys.findIndex((found) => found.get("U_KSEQ") === relationship.get("U_KSEQ")) + 1;
  return {
    words: ["relationship", `${relationship.name("U_RGLAB")}.${relationship.name("U_RVLAB")}`],
    properties: {
      by: fieldNames(relationship).join(" ") || undefined,
      key: key > 1 ? String(key) : undefined,
      delete: DELETE_RULES[relationship.name("U_DELC")],
      ...notesOf(relationship),
    },
  };
}
