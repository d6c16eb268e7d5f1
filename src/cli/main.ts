#!/usr/bin/env node
import { runCommandLine } from "./command-line.js";
import { reportFailure } from "./report.js";

process.on("uncaughtException", (error) => process.exit(reportFailure(error)));
// A reader such as `head` may close the pipe early, and a terminal may hang up.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);

process.exitCode = await runCommandLine(process.argv.slice(2)).catch(reportFailure);
