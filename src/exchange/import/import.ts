// Turns Uniface export files into sources. Nothing is written until all of them have been read.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { Catalog, SOURCE_FOLDER } from "../../sources/catalog.js";
import { FaultError, startOfFile, UserError } from "../../text/fault.js";
import { readExportFile } from "../export-file.js";
import { importComponents } from "./components.js";
import { importEntities } from "./entities.js";
import { importLibraries } from "./libraries.js";
import { Repository } from "./repository.js";
import type { SourceDraft } from "./source-draft.js";

export interface ImportResult {
  readonly sources: readonly SourceDraft[];
  /** The number of records that were not imported, for each table of the export files. */
  readonly leftOver: ReadonlyMap<string, number>;
}

export async function importExportFiles(
  files: readonly string[],
  directory: string,
  overwrite: boolean,
): Promise<ImportResult> {
  const repository = await readRepository(files);
  const imported = repository
    .take("UCGROUP", {}, "U_GLAB", "U_VLAB")
    .map((group) => `${group.name("U_GLAB")}.${group.name("U_VLAB")}`);
  const modeled = new Set([...imported, ...Catalog.open(directory).names(["entity"])]);
  const sources = [
    ...importEntities(repository),
    ...importLibraries(repository),
    ...importComponents(repository, (entity) => modeled.has(entity)),
  ];
  writeSources(sources, join(directory, SOURCE_FOLDER), overwrite);
  return { sources, leftOver: repository.leftOver() };
}

async function readRepository(files: readonly string[]): Promise<Repository> {
  const repository = new Repository();
  for (const file of files) {
    for await (const record of readExportFile(file)) {
      if (Number.parseInt(record.release) < 10) {
        const message = `this is an export of release ${record.release}; only release 10 can be imported`;
        throw new FaultError([{ severity: "error", position: startOfFile(file), message }]);
      }
      repository.add(record);
    }
  }
  return repository;
}

function writeSources(sources: readonly SourceDraft[], folder: string, overwrite: boolean): void {
  const files = sources.map(({ path, text }) => ({ path: join(folder, path), text }));
  const differing = files.filter(
    ({ path, text }) => existsSync(path) && readFileSync(path, "utf8") !== text,
  );
  if (differing.length > 0 && !overwrite) {
    const list = differing.map(({ path }) => `\n  ${relative(".", path)}`).join("");
    throw new UserError(
      `Nothing was imported, because these sources would change. Use --force to replace them.${list}`,
    );
  }
  for (const { path, text } of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}
