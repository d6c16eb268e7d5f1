// Reads a command line that has options, or that asks for help.
import { Command, CommanderError } from "commander";
import { readFileSync } from "node:fs";
import { shippedPath } from "../package/resources.js";
import { COMMANDS } from "./command-line.js";
import { writeTo } from "./output.js";
import { EXIT, printError } from "./report.js";
import { translateSwitches } from "./switches.js";

export async function parseAndRun(words: readonly string[]): Promise<number> {
  let exitCode: number = EXIT.success;
  const program = new Command("goldform")
    .description("Runs character-mode form applications in the Uniface tradition.")
    .option("--dir <folder>", "the application's folder", ".")
    .option("--ini <file>", "an initialization file to read in place of usys.ini")
    .option("--asn <file>", "a local assignment file, read after usys.asn")
    .option("--adm <folder>", "the folder of usys.asn and usys.ini, if not the application's")
    .option("--set <setting=value>", "a line of [SETTINGS] for this run; may be repeated", gather)
    .option(
      "--logon <path:address>",
      "another address for a path of [PATHS]; may be repeated",
      gather,
    )
    .version(readVersion())
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      writeOut: (text) => writeTo("stdout", text),
      writeErr: (text) => writeTo("stderr", text),
    })
    .exitOverride();
  // Only help and suggestions need the commands that were not named.
  const named = COMMANDS.filter(({ usage }) => usage.split(" ")[0] === words[0]);
  for (const { usage, summary, example, options = [], isHidden, load } of named.length > 0
    ? named
    : COMMANDS) {
    const command = program
      .command(usage, { hidden: isHidden })
      .description(summary)
      .addHelpText("after", `\nExample:\n  ${example}`);
    for (const [flags, description] of options) command.option(flags, description);
    command.action(async () => {
      exitCode = await (await load()).run(command.args, command.optsWithGlobals());
    });
  }
  try {
    const own = translateSwitches(words, (text) => printError(`goldform: warning: ${text}`));
    if (own.length === 0 && words.length > 0) return EXIT.success;
    await program.parseAsync(own, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? EXIT.success : EXIT.misuse;
  }
  return exitCode;
}

function gather(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function readVersion(): string {
  return (JSON.parse(readFileSync(shippedPath("package.json"), "utf8")) as { version: string })
    .version;
}
