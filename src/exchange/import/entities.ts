import { SOURCE_FOLDER } from "../../sources/catalog.js";
import { writeOutline, type DraftLine } from "../../sources/outline-writer.js";
import { COLUMNS, KEY_KINDS } from "../repository/columns.js";
import { fileNameOf } from "../repository/kept.js";
import {
  inSequence,
  itemsOf,
  nameIn,
  rowsIn,
  type RepositoryObject,
  type RepositoryRow,
  type Values,
} from "../repository/rows.js";
import {
  dataAccessOf,
  lineOf,
  saysSomething,
  scriptSections,
  type SourceDraft,
  type DraftContext,
} from "./drafting.js";
import { fieldLine } from "./fields.js";

export function draftEntity(
  object: RepositoryObject,
  surroundings: DraftContext,
): SourceDraft | undefined {
  const [group] = rowsIn(object, "UCGROUP");
  if (!group) return undefined;
  const [name, model, table] = [
    nameIn(group, "U_GLAB"),
    nameIn(group, "U_VLAB"),
    nameIn(group, "U_TLAB"),
  ];
  const supertype = table === name || table === "" ? undefined : nameIn(group, "UPARENT") || table;
  const inherited = supertype ? surroundings.modeledFields(`${table}.${model}`) : undefined;
  const fields = inSequence(rowsIn(object, "UCFIELD"), "U_FSEQ").filter((field) =>
    isUsable(field, object.name, inherited, surroundings),
  );
  const keys = supertype ? [] : usableKeys(object, fields, surroundings);
  const fieldLines = fields.flatMap((field) => {
    const line = fieldLine(
      nameIn(field, "U_FLAB"),
      field,
      COLUMNS.field,
      { isInherited: !!supertype },
      surroundings,
    );
    const { USCRIPT = "", UDECLARATIONS = "" } = field.values;
    return saysSomething(line) || (USCRIPT + UDECLARATIONS).trim() !== "" ? [line] : [];
  });
  const head = lineOf(
    ["entity", object.name],
    group,
    COLUMNS.entity,
    ({ locking, ...properties }) => ({
      supertype,
      ...properties,
      ...dataAccessOf(group, object.name, surroundings),
      locking: locking === "cautious" && !supertype ? undefined : locking,
    }),
  );
  const children = [
    ...fieldLines,
    ...keys.map(keyLine),
    ...rowsIn(object, "UCRELSH").map((relationship) =>
      relationshipLine(relationship, keys, !!supertype),
    ),
  ];
  const sections = [
    ...scriptSections("script", group, "UOCC_SCRIPT"),
    { title: "collection", text: group.values.UCOLL_SCRIPT?.trimEnd() ?? "" },
    ...fields.flatMap((field) =>
      scriptSections(`field ${nameIn(field, "U_FLAB")}`, field, "USCRIPT"),
    ),
  ];
  return {
    kind: "entity",
    path: `${SOURCE_FOLDER}/models/${fileNameOf(model)}/${fileNameOf(name)}.entity`,
    text: writeOutline({ ...head, children }, sections),
  };
}

/** A subtype may still have a row, without a data type, for a field that its supertype has lost. */
function isUsable(
  field: RepositoryRow,
  entity: string,
  inherited: ReadonlyMap<string, Values> | undefined,
  { note }: DraftContext,
): boolean {
  const name = nameIn(field, "U_FLAB");
  if (!inherited || inherited.has(name) || field.values.U_DTYP) return true;
  note(`The field ${name} of ${entity} is left out, since its supertype has no such field.`);
  return false;
}

export function draftDtd({ name, rows: [dtd] }: RepositoryObject): SourceDraft | undefined {
  const text = dtd?.values.UDEFINITION?.trimEnd();
  if (!dtd || !text) return undefined;
  const pairs = Array.from(
    itemsOf(dtd.values.UDEFMAP),
    ([element, target]) => `${element}=${target}`,
  );
  const mapping = pairs.length > 0 ? `<?mapping ${pairs.join(" ")} ?>\n` : "";
  const folder = `${SOURCE_FOLDER}/models/${fileNameOf(nameIn(dtd, "UMODELNAME"))}`;
  return {
    kind: "DTD",
    path: `${folder}/${fileNameOf(name).toUpperCase()}.dtd`,
    text: `${text}\n${mapping}`,
  };
}

function fieldNames(row: RepositoryRow): string[] {
  return nameIn(row, "U_FLABS").match(/[^\s\x1b,]+/g) ?? [];
}

function usableKeys(
  object: RepositoryObject,
  fields: readonly RepositoryRow[],
  { note }: DraftContext,
): RepositoryRow[] {
  const names = new Set(fields.map((field) => nameIn(field, "U_FLAB")));
  return inSequence(rowsIn(object, "UCKEY"), "U_KSEQ").filter((key) => {
    const missing = fieldNames(key).find((name) => !names.has(name));
    if (missing)
      note(
        `Key ${key.values.U_KSEQ} of ${object.name} is left out, since the entity has no field ${missing}.`,
      );
    return fieldNames(key).length > 0 && !missing;
  });
}

function keyLine(key: RepositoryRow): DraftLine {
  return lineOf(
    ["key", KEY_KINDS[nameIn(key, "U_KTYP")] ?? "index", ...fieldNames(key)],
    key,
    COLUMNS.key,
  );
}

/** A source numbers its keys without gaps, which a repository need not. */
function relationshipLine(
  relationship: RepositoryRow,
  keys: readonly RepositoryRow[],
  isOfSubtype: boolean,
): DraftLine {
  const words = ["relationship", nameIn(relationship, "U_RGLAB", "U_RVLAB")];
  const number =
    keys.findIndex(({ values }) => Number(values.U_KSEQ) === Number(relationship.values.U_KSEQ)) +
    1;
  return lineOf(words, relationship, COLUMNS.relationship, (properties) => ({
    by: fieldNames(relationship).join(" ") || undefined,
    ...properties,
    // The number of a key that is left out must not lead to the key that has moved into its place.
    ...(number === 0 &&
      !isOfSubtype &&
      relationship.values.U_KSEQ && { key: String(keys.length + 1) }),
    ...(number > 0 && { key: number > 1 ? String(number) : undefined }),
  }));
}
