// A symbol table as the text of its file, and as rows of the repository's table UXCROSS.
import { sameValues } from "../../database/conditions.js";
import type { Column, Table } from "../../database/connector.js";
import { itemsOf, listOf } from "../../exchange/repository/rows.js";
import type { Session } from "../../runtime/session/session.js";
import { List } from "../../values/list.js";
import { fullNameOf, type Resource } from "./resources.js";
import type { SymbolReference } from "./symbols.js";

const REPOSITORY_PATH = "IDF";
const TEXT = { type: "string", packing: { code: "VC", size: 255 } } as const;
const NUMBER = { type: "numeric", packing: { code: "I", size: 4 } } as const;

/** The first two name the resource whose symbol table the row is from. */
const COLUMNS: readonly Column[] = Object.entries({
  UOBJTYP: TEXT,
  UOBJNAM: TEXT,
  UUNIQUE: NUMBER,
  UREFTYP: TEXT,
  UREFNAM: TEXT,
  UDEFMOD: TEXT,
  UDEFSLN: NUMBER,
}).map(([name, type], index) => ({ ...type, name, index, mandatory: index < 3 }));

const CROSS_REFERENCES: Table = {
  name: "UXCROSS",
  columns: COLUMNS,
  keys: [{ kind: "primary", columns: COLUMNS.slice(0, 3) }],
};

export function symbolTableText(symbols: readonly SymbolReference[]): string {
  const items = symbols.map(({ type, name, module, line }) =>
    listOf(Object.entries({ TYPE: type, OBJECT: name, MODULE: module, SLN: line?.toString() })),
  );
  return List.of(items.map((item) => item ?? "")).toText();
}

export function parseSymbolTable(text: string): SymbolReference[] {
  return List.parse(text)
    .items()
    .map(itemsOf)
    .map((item) => ({
      type: item.get("TYPE") ?? "",
      name: item.get("OBJECT") ?? "",
      module: item.get("MODULE"),
      line: Number.parseInt(item.get("SLN") ?? "") || undefined,
    }));
}

/** Replaces a resource's rows, and commits them. */
export async function storeCrossReferences(
  { connections }: Session,
  resource: Resource,
  symbols: readonly SymbolReference[],
): Promise<void> {
  const connector = await connections.forPath(REPOSITORY_PATH);
  await connector.prepare(CROSS_REFERENCES);
  const owner = [resource.type.toUpperCase(), fullNameOf(resource)];
  await connector.delete(CROSS_REFERENCES, sameValues(COLUMNS.slice(0, 2), owner));
  for (const [index, { type, name, module = null, line = null }] of symbols.entries())
    await connector.insert(CROSS_REFERENCES, [...owner, index + 1, type, name, module, line]);
  await connections.commit(REPOSITORY_PATH);
}
