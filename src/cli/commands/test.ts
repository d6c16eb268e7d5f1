import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BUILTINS } from "../../builtins/index.js";
import { Program } from "../../runtime/program.js";
import { Catalog, filesUnder } from "../../sources/catalog.js";
import { kindOfFile } from "../../sources/source-file.js";
import { junitReport } from "../../testing/junit.js";
import { findTestFiles, runTests, TEST_FOLDER, type TestResult } from "../../testing/suite.js";
import type { TestedApplication } from "../../testing/test-environment.js";
import { UserError } from "../../text/fault.js";
import { makeFolders } from "../../text/folders.js";
import { plural } from "../../text/plural.js";
import { findStart, openProgram, type CommonOptions } from "../application.js";
import { EXIT, printLine } from "../report.js";

export async function run(
  paths: string[],
  options: CommonOptions & {
    update?: unknown;
    junit?: unknown;
    connector?: unknown;
    client?: unknown;
  },
): Promise<number> {
  if (typeof options.connector === "string") {
    if (paths.length > 0 || options.update || options.junit)
      throw new UserError("--connector runs its own tests, and takes no other option but --client");
    return (await import("./test-connector.js")).testConnector(options.connector, options);
  }
  if (options.client) throw new UserError("--client is for --connector");
  const { configuration, catalog: own } = openProgram(options);
  const files = findTestFiles(configuration.directory, paths);
  const sources = [...filesUnder(join(configuration.directory, TEST_FOLDER)), ...files].filter(
    kindOfFile,
  );
  const catalog = new Catalog([...new Set([...own.files, ...sources])]);
  const subject: TestedApplication = {
    configuration,
    find: findStart,
    programWith: (scratch) => new Program(scratch, catalog, BUILTINS),
  };
  const results: TestResult[] = [];
  for await (const result of runTests(subject, files, options.update === true)) {
    results.push(result);
    printResult(result);
  }
  if (results.length === 0)
    throw new UserError(
      "there are no tests; record one with: goldform run --record tests/first.test",
    );
  if (typeof options.junit === "string") {
    makeFolders(dirname(options.junit));
    writeFileSync(options.junit, junitReport(results));
  }
  const failed = results.filter(({ failure }) => failure !== undefined).length;
  printLine(`${results.length - failed} passed, ${failed} failed`);
  return failed > 0 ? EXIT.failure : EXIT.success;
}

function printResult({ name, failure, updated }: TestResult): void {
  if (failure !== undefined) printLine(`FAIL  ${name}\n${failure}\n`);
  else printLine(`ok    ${name}${updated ? ` (${plural(updated, "screen")} updated)` : ""}`);
}
