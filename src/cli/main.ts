import { COMMANDS } from "./command-line.js";
import { reportFailure } from "./report.js";

export async function main(): Promise<void> {
  process.on("uncaughtException", (error) => process.exit(reportFailure(error)));
  process.exitCode = await runCommandLine(process.argv.slice(2)).catch(reportFailure);
  // When nothing is left to do, this spares Node taking its heap apart.
  process.once("beforeExit", () => process.exit());
}

async function runCommandLine(words: readonly string[]): Promise<number> {
  const [name, ...rest] = words;
  // Applications are mostly started without any option, and then the parser need not be loaded.
  const starts = name === "run" || (name === "batch" && rest.length > 0);
  const isPlain = starts && !rest.some((word) => word.startsWith("-"));
  const command = isPlain && COMMANDS.find(({ usage }) => usage.startsWith(`${name} `));
  if (command) return (await command.load()).run(rest, { dir: "." });
  return (await import("./command-parser.js")).parseAndRun(words);
}
