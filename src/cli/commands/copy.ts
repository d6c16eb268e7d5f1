import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { DEFAULT_PATH } from "../../config/database-paths.js";
import { Connections } from "../../database/connections.js";
import { copyFromXml } from "../../exchange/copy.js";
import { UserError } from "../../text/fault.js";
import { plural } from "../../text/plural.js";
import { escapeRegExp } from "../../values/pattern.js";
import { openProgram, type ApplicationOptions } from "../application.js";
import { EXIT, printLine } from "../report.js";

export async function run(words: string[], options: ApplicationOptions): Promise<number> {
  const path = /^\$?(\w+):$/.exec(words.at(-1) ?? "")?.[1]?.toUpperCase();
  const sources = words.slice(0, -1);
  if (path === undefined || !sources.every((source) => /^xml:./i.test(source))) {
    throw new UserError(
      "copy takes XML files and a path, such as: goldform copy xml:data/*.xml def:",
    );
  }
  const program = openProgram(options);
  const connections = new Connections(program.configuration);
  try {
    const files = sources.flatMap((source) => expandWildcards(source.slice("xml:".length)));
    const counts = await copyFromXml(files, {
      connections,
      path: path === DEFAULT_PATH ? undefined : path,
      tableOf: (entity) => program.tableOf(entity),
    });
    for (const [entity, count] of counts)
      printLine(`${entity}: ${plural(count, "record")} copied.`);
    if (counts.size === 0) printLine("There were no records to copy.");
    return EXIT.success;
  } finally {
    await connections.close();
  }
}

/** The shell cannot expand a wildcard that follows `xml:`. */
function expandWildcards(path: string): string[] {
  if (!basename(path).includes("*")) return [path];
  const pattern = new RegExp(`^${basename(path).split("*").map(escapeRegExp).join(".*")}$`);
  const names = readdirSync(dirname(path)).filter((name) => pattern.test(name));
  if (names.length === 0) throw new UserError(`no file matches ${path}`);
  return names.sort().map((name) => join(dirname(path), name));
}
