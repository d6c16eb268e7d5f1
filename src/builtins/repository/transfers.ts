// The operations of `$ude` that move definitions and data: import, export and copy.
import { ExportedApplication } from "../../check/exporting.js";
import { filePlace, filesOf, nameOf } from "../../exchange/copy/places.js";
import { FILE_END } from "../../exchange/export-writer.js";
import { exportableObjects, exportText, tablesText } from "../../exchange/export/export.js";
import { importExportFiles } from "../../exchange/import/import.js";
import { inputsIn } from "../../exchange/import/inputs.js";
import { readInventory } from "../../exchange/repository/inventory.js";
import type { RepositoryObject } from "../../exchange/repository/rows.js";
import type { Files } from "../../runtime/session/files.js";
import type { Session } from "../../runtime/session/session.js";
import { UserError } from "../../text/fault.js";
import { GOLD } from "../../values/gold.js";
import { List } from "../../values/list.js";
import { ProcError } from "../../values/proc-error.js";
import { CopyReport } from "../data/copy-report.js";
import { copyFor } from "../data/copying.js";
import { ExportSelection } from "./export-selection.js";
import { isOptionOn, type UdeOutcome, type UdeRequest } from "./request.js";

export async function importFiles(session: Session, request: UdeRequest): Promise<UdeOutcome> {
  // `map=#` asks for the definitions of the target, which are always the ones used.
  if (!(request.options.get("map") ?? "#").startsWith("#"))
    throw new ProcError("UUDEERR_ARGUMENTS", "$ude cannot import through a map file");
  const { files, program } = session;
  const name = withStars(request.source).replace(/^xml:/i, "");
  const matches = name.includes("*")
    ? filesOf(filePlace("xml", name, (pattern) => files.find(pattern))).map(nameOf)
    : undefined;
  // [FILES] has already been applied to the matches, so they are read without redirection.
  const inputs = (matches ?? [name]).flatMap((found) =>
    inputsIn(found, files.read(found, matches !== undefined)),
  );
  const existing = isOptionOn(request, "supersede", true) ? undefined : "keep";
  const imported = await importExportFiles(inputs, program.configuration.directory, { existing });
  const { recordCount, passedOverRecords, dataFiles, notes } = imported;
  if (recordCount === 0 && dataFiles.length > 0)
    throw new UserError(`${dataFiles[0]} holds data, which is for $ude("copy")`);
  const written = Math.max(recordCount - passedOverRecords, 0);
  const text = inputs.map((input) => input.read().toString()).join("");
  const descriptors = text.match(/<DSC\s/g)?.length;
  const items = {
    InputRecords: recordCount,
    OutputRecords: written,
    InputDescriptors: descriptors,
    OutputDescriptors: written && descriptors,
    InputXmlFiles: matches?.length,
    Release: /<UNIFACE[^>]*\srelease=["']([\d.]+)/.exec(text)?.[1],
    DETAILS: List.of([...notes]).toText(),
  };
  return { result: written, items };
}

export function exportObjects({ program, files }: Session, request: UdeRequest): UdeOutcome {
  const { directory } = program.configuration;
  const selection = new ExportSelection(request, [...readInventory(directory).objects.values()]);
  const objects = exportableObjects(directory, new ExportedApplication(program), (object) =>
    selection.includes(object),
  ).map((object) => selection.narrow(object));
  const target = request.target.replace(/^xml:/i, "");
  if (objects.length > 0 || target !== "")
    write(files, target, objects, isOptionOn(request, "append"));
  const records = objects.flatMap(({ rows }) => rows).length;
  const descriptors = objects.flatMap(({ rows }) => [...new Set(rows.map(({ table }) => table))]);
  const items = {
    InputRecords: records,
    OutputRecords: records,
    InputDescriptors: descriptors.length,
    OutputDescriptors: descriptors.length,
  };
  return { result: records, items };
}

export async function copyRecords(session: Session, request: UdeRequest): Promise<UdeOutcome> {
  const report = new CopyReport(request.source, request.target);
  try {
    const refused = report.noteRefusal.bind(report);
    const totals = await copyFor(session, { ...request, lenient: true, refused });
    await session.connections.commit();
    return { result: totals.read, items: report.ofSuccess(totals) };
  } catch (error) {
    if (!(error instanceof ProcError)) throw error;
    return { result: error.code, failure: error, items: report.ofFailure(error) };
  }
}

function write(
  files: Files,
  name: string,
  objects: readonly RepositoryObject[],
  append: boolean,
): void {
  const before = append && files.exists(name) ? files.read(name).toString().trimEnd() : undefined;
  const end = FILE_END.trimEnd();
  if (before?.endsWith(end) === false)
    throw new UserError(`${name} is not an export file to append to`);
  const text =
    before === undefined
      ? exportText(objects)
      : before.slice(0, -end.length) + objects.map(tablesText).join("") + FILE_END;
  files.write(name, Buffer.from(text));
}

function withStars(profile: string): string {
  return profile.replaceAll(GOLD.any, "*").replaceAll(GOLD.one, "?");
}
