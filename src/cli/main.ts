import { runCommandLine } from "./command-line.js";
import { reportFailure } from "./report.js";

export async function main(): Promise<void> {
  process.on("uncaughtException", (error) => process.exit(reportFailure(error)));
  process.exitCode = await runCommandLine(process.argv.slice(2)).catch(reportFailure);
}
