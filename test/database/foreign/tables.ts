// Makes up a table, what is done to it through Goldform, and the SQL that should come to the same.
import fc from "fast-check";
import { columnNamer, tableName } from "./names.js";
import { hasChildren, referencesTo } from "./references.js";
import type { ColumnKind, Subject } from "./subject.js";

const NEW_TAG = 999;

export interface Trial {
  /** The word that starts every line that is printed about this trial. */
  readonly label: string;
  /** The quoted names of the trial's tables and of their columns. A table comes before the table that it refers to. */
  readonly tables: readonly { readonly name: string; readonly columns: readonly string[] }[];
  readonly setUp: string;
  /** The service that acts on the table, and prints what it sees. */
  readonly service: string;
  /** Queries that print the same, if they run before the service. */
  readonly sightings: string;
  /** The service's changes in SQL. */
  readonly changes: string;
}

/** The same seed always gives the same table. Each row has a `tag`, by which the test knows it. */
export function trialOf(subject: Subject, seed: number): Trial {
  const [numbers = []] = fc.sample(
    fc.array(fc.noBias(fc.nat(2 ** 30)), { minLength: 80, maxLength: 80 }),
    { seed, numRuns: 1 },
  );
  const below = (limit: number) => (numbers.pop() ?? 0) % limit;
  const pick = <Item>(items: readonly Item[]) => items[below(items.length)] as Item;
  const label = `t${seed}`;
  const isOddlyNamed = below(3) === 0;
  const nameTable = (plain: string) =>
    tableName(subject, plain, isOddlyNamed ? below(999) : undefined);
  const { sql: table, proc: entity } = nameTable(label);
  const keySize = pick([0, 1, 1, 2]);
  const strictKinds = below(5) === 0 ? subject.strictKinds : undefined;
  const allKinds = strictKinds ?? subject.kinds;
  const keyKinds = allKinds.filter((kind) => !kind.isUnordered);
  const kinds = Array.from({ length: 2 + below(3) }, (_, at) =>
    pick(at < Math.max(keySize, 1) ? keyKinds : allKinds),
  );
  const nameColumn = columnNamer(subject, below, isOddlyNamed);
  const columnNames = kinds.map((_, at) => nameColumn(`c${at}`));
  const names = columnNames.map(({ sql }) => sql);
  const field = (at: number) => `${columnNames[at]?.proc}.${entity}`;
  const [variant, isStamped] = [below(1200), below(4) === 0];
  const size = pick([24, 36, 36, 50]);
  const defaults = kinds.map((kind, at) =>
    at >= keySize && below(3) === 0 ? kind.entries[1][1] : undefined,
  );
  const parent = {
    table,
    key: names.slice(0, keySize),
    kinds,
    size,
    isStrict: strictKinds !== undefined,
  };
  const references =
    keySize > 0 && below(3) === 0
      ? referencesTo(parent, nameTable(`${label}c`), below(2))
      : undefined;
  const body = [
    ...kinds.map(
      ({ type }, at) => `${names[at]} ${type}${defaults[at] ? ` default (${defaults[at]})` : ""}`,
    ),
    "tag integer, note text, edits integer default 0",
    ...(references?.additions ?? []),
    ...(keySize > 0 ? [`primary key (${names.slice(0, keySize).join()})`] : []),
  ].join(", ");
  const draft = {
    label,
    name: table,
    firstColumn: names[0] ?? "",
    hasKey: keySize > 0,
    isStrict: parent.isStrict,
    isReferredTo: references !== undefined,
    variant,
  };
  const create = subject.create(draft, body);
  const hasNullKeys =
    subject.allowsNullKeys && !/without rowid|strict/.test(create) && kinds[0]?.type !== "integer";

  // The last column of the key differs in every row. The others repeat their values, and have nulls.
  const columns = kinds.map((kind, at) =>
    cellsOf(kind, size, at === keySize - 1, at >= keySize || hasNullKeys, below(size)),
  );
  const rows = Array.from(
    { length: size },
    (_, row) => `(${columns.map((cells) => cells[row]).join()}, ${row + 1})`,
  );
  const setUp = [
    create,
    `insert into ${table} (${names.join()}, tag) values ${rows.join()};`,
    subject.extras(draft),
    references?.setUp ?? "",
    isStamped && (keySize > 0 || !subject.lacksAddresses) ? subject.stamp(draft) : "",
  ].join("\n");

  const sorted = below(kinds.length);
  const descending = below(2) === 0;
  const isComparable = !kinds[sorted]?.isUnordered && !kinds[sorted]?.sortsOtherwise;
  const changed = keySize > 0 && below(4) === 0 ? keySize - 1 : below(kinds.length);
  const kind = kinds[changed] as ColumnKind;
  // A change follows the spelling of the cell that it replaces, so that cell has to be a usual one.
  const isUsual = (row: number) => !kind.odd.includes(columns[changed]?.[row] ?? "");
  // Goldform refuses to change a key that rows refer to.
  const mayChange = (row: number) =>
    isUsual(row) && (!references || changed >= keySize || !hasChildren(row + 1));
  const start = below(size);
  const changedTag =
    1 + (Array.from({ length: size }, (_, step) => (start + step) % size).find(mayChange) ?? 0);
  const removedTag = 1 + ((changedTag + below(size - 2)) % size);
  const notedTag = 1 + below(size);
  const [typed, cell] = kind.entries[0];
  const given = kinds.slice(0, keySize).map(({ entries: [, [typed, cell]] }, at) => ({
    name: names[at],
    field: field(at),
    typed,
    cell,
  }));
  const isSearched = !/^(blob|bytea|varbinary)/.test(kind.type);
  const child = references?.child;
  const service = `service DO${label}
  entity ${entity}.MODEL
${child ? `    entity ${child.proc}.MODEL` : ""}

--- script
operation exec
  $1 = "${columnNames[sorted]?.proc}${descending ? " desc" : ""}${isComparable ? ", TAG" : ""}"
  call LIST("${isComparable ? "order" : "set"}")
${child ? childListing(label, entity, child.proc) : ""}
  call FIND(${notedTag})
  NOTE = "once"
  call SAVE
  NOTE = "twice"
  call SAVE
  call FIND(${changedTag})
  ${field(changed)} = "${typed}"
  call SAVE
  call FIND(${removedTag})
  remocc "${entity}"
  call SAVE
  creocc "${entity}", -1
  TAG.${entity} = ${NEW_TAG}
${given.map(({ field, typed }) => `  ${field} = "${typed}"`).join("\n")}
  call SAVE
  NOTE = "added"
  call SAVE
  commit
  clear
  $1 = ""
  ${field(changed)}/init = "${isSearched ? typed : ""}"
  call LIST("found")
end

entry LIST
params
  string pWhat : in
endparams
  $2 = ""
  retrieve
  forentity "${entity}"
    $2 = "%%($2) %%(TAG.${entity})"
  endfor
  putmess "${label} %%(pWhat)%%($2)"
end

entry FIND
params
  numeric pTag : in
endparams
  forentity "${entity}"
    if (TAG.${entity} = pTag) break
  endfor
end

entry SAVE
  store
  if ($status < 0) putmess "${label} failed: %%($procerrorcontext)"
end

--- entity ${entity}
trigger read
  read order by $1
end
`;
  const order = isComparable ? `${subject.ordering(names[sorted] ?? "", descending)}, tag` : "tag";
  const changes = [
    `update ${table} set note = 'once' where tag = ${notedTag};`,
    `update ${table} set note = 'twice' where tag = ${notedTag};`,
    `update ${table} set ${names[changed]} = ${cell} where tag = ${changedTag};`,
    `delete from ${table} where tag = ${removedTag};`,
    `insert into ${table} (${[...given.map(({ name }) => name), "tag"].join()}) values (${[...given.map(({ cell }) => cell), NEW_TAG].join()});`,
    `update ${table} set note = 'added' where tag = ${NEW_TAG};`,
    `select '${label} found ' || tag from ${table} ${isSearched ? `where ${subject.fingerprint(names[changed] ?? "")} = (select ${subject.fingerprint(names[changed] ?? "")} from ${table} where tag = ${changedTag})` : ""} order by tag;`,
  ].join("\n");
  const sightings = [
    `select '${label} ${isComparable ? "order" : "set"} ' || tag from ${table} order by ${order};`,
    child ? `select '${label} children ' || tag || ' ' || (tag - tag % 10) from ${child.sql};` : "",
  ].join("\n");
  const tables = [
    ...(references ? [{ name: references.child.sql, columns: references.childColumns }] : []),
    { name: table, columns: [...names, "tag", "note", "edits", ...(references ? ["boss"] : [])] },
  ];
  return { label, tables, setUp, service, sightings, changes };
}

/** ProcScript that prints each row of the inner entity, with ten times the tag of the row that it is shown under. */
function childListing(label: string, entity: string, child: string) {
  return `  forentity "${entity}"
    forentity "${child}"
      if ($dbocc("${child}") > 0) putmess "${label} children %%(TAG.${child}) %%(TAG.${entity} * 10)"
    endfor
  endfor`;
}

/** The odd values lie at a place that varies, so that they also come where one batch ends and the next begins. */
function cellsOf(
  kind: ColumnKind,
  size: number,
  isUnique: boolean,
  hasNulls: boolean,
  shift: number,
) {
  const odd = [...(hasNulls ? ["null", "null"] : []), ...kind.odd].slice(0, size - 4);
  const offset = shift % Math.max(odd.length, 1);
  const some = [...odd.slice(offset), ...odd.slice(0, offset)].slice(0, Math.floor(size / 3));
  const cells = Array.from(
    { length: size },
    (_, row) =>
      some[isUnique ? row : row % (size >> 1)] ?? kind.series(1 + (isUnique ? row : row % 5)),
  );
  return [...cells.slice(shift), ...cells.slice(0, shift)];
}
