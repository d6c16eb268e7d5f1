import { importExportFiles } from "../../exchange/import/import.js";
import { plural } from "../../text/plural.js";
import { readConfiguration, type ApplicationOptions } from "../application.js";
import { EXIT, printLine } from "../report.js";

export async function run(
  files: string[],
  options: ApplicationOptions & { force?: unknown },
): Promise<number> {
  const { directory } = readConfiguration(options);
  const { sources, leftOver } = await importExportFiles(files, directory, options.force === true);
  const kinds = new Set(sources.map(({ kind }) => kind));
  const counts = Array.from(kinds, (kind) =>
    plural(sources.filter((source) => source.kind === kind).length, kind),
  );
  printLine(`Imported ${counts.join(", ") || "nothing"}.`);
  for (const [table, count] of leftOver)
    printLine(`Not imported: ${plural(count, "record")} of ${table}.`);
  return EXIT.success;
}
