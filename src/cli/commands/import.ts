import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BUILTINS } from "../../builtins/index.js";
import type { Configuration } from "../../config/configuration.js";
import { isWsdlFile, kindByContent, kindByExtension } from "../../exchange/copy/file-kind.js";
import { importExportFiles, type ImportResult } from "../../exchange/import/import.js";
import { findInputs } from "../../exchange/import/inputs.js";
import { KEPT_FOLDER } from "../../exchange/repository/kept.js";
import { isHead, type RepositoryObject } from "../../exchange/repository/rows.js";
import { Program } from "../../runtime/program.js";
import { Catalog } from "../../sources/catalog.js";
import { compileKeyboardTable } from "../../terminal/keyboard-table.js";
import { UserError } from "../../text/fault.js";
import { plural } from "../../text/plural.js";
import { mayOmitPublicWeb } from "../../web/access.js";
import { pagesWithUndeclaredModules } from "../../web/undeclared.js";
import { readConfiguration } from "../application.js";
import { withConnector } from "../data-places.js";
import { inputName } from "../file-arguments.js";
import { endProgress, showProgress } from "../progress.js";
import { assess, isReady, readinessLine } from "../readiness.js";
import { EXIT, printLine } from "../report.js";
import type { WsdlOptions } from "./import-wsdl.js";

interface Options extends WsdlOptions {
  readonly wsdl?: unknown;
  readonly force?: unknown;
  readonly keep?: unknown;
  readonly check?: unknown;
}

const NAMES_SHOWN = 12;
const WSDL_NAME = /\.wsdl$|^https?:\/\//i;
const WSDL_OPTIONS = ["gen", "model", "port", "bare", "nosig", "dataonly", "verbose"] as const;

export async function run(paths: string[], options: Options): Promise<number> {
  if (options.force && options.keep)
    throw new UserError("--force and --keep contradict each other");
  const existing = options.force ? "replace" : options.keep ? "keep" : undefined;
  if (options.wsdl || paths.some((path) => WSDL_NAME.test(path) || isWsdlFile(path))) {
    const { importWsdl } = await import("./import-wsdl.js");
    return importWsdl(paths, options, existing);
  }
  const misplaced = WSDL_OPTIONS.find((name) => options[name] !== undefined);
  if (misplaced) throw new UserError(`--${misplaced} is for a WSDL; if this is one, add --wsdl`);
  const places = paths.map(withConnector);
  if (places.some((place) => /^(sle|pgs|mql|odb):/i.test(place))) {
    const { importDatabase } = await import("./import-database.js");
    return importDatabase(places, options, existing);
  }
  const sheet = paths.find(isSheet);
  if (sheet)
    throw new UserError(`${sheet} holds data, not definitions; use: goldform copy ${sheet} def:`);
  const configuration = readConfiguration(options);
  const inputs = paths.flatMap((path) =>
    findInputs(inputName(configuration, path.replace(/^xml:/i, ""))),
  );
  const result = await importExportFiles(inputs, configuration.directory, {
    existing,
    readKeyboardTable: (lines, faults) => compileKeyboardTable("", lines, faults),
    progress: (done, total, file) => showProgress("Reading", done, total, file),
  }).finally(endProgress);
  if (result.recordCount === 0 && result.dataFiles.length > 0)
    throw new UserError(
      `${result.dataFiles[0]} holds data, not definitions; use: goldform copy xml:FILE def:`,
    );
  const services = result.keptOnly.filter(isWebService);
  const keptOnly = result.keptOnly.filter((object) => !services.includes(object));
  summarize({ ...result, keptOnly }, inputs.length, services);
  for (const service of services) {
    const { importExportedSignature } = await import("../../exchange/wsdl/exported.js");
    printLine(importExportedSignature(service, configuration.directory, existing === "replace"));
  }
  chooseMessageLibrary(configuration, result);
  offerOpenPages(configuration, result);
  if (options.check !== false && result.sources.length > 0) {
    const assessment = assess(
      configuration,
      result.sources.map(({ path }) => path),
    );
    const isAllWell = assessment.faults.errors.length === 0 && assessment.components.every(isReady);
    const advice = isAllWell ? "" : " For the causes: goldform check --report";
    printLine(readinessLine(assessment) + advice);
  }
  return EXIT.success;
}

function isSheet(path: string): boolean {
  const kind = kindByContent(path);
  return (
    kind === "xlsx" ||
    (kind === "csv" && kindByExtension(path) !== undefined && !/\.xml$/i.test(path))
  );
}

function isWebService({ rows }: RepositoryObject): boolean {
  return rows.some(({ table, values }) => table === "USIMPL" && values.UPATH === "SOP");
}

/** Sets the library in which the application finds its messages, since an export file does not bring that setting. */
function chooseMessageLibrary(configuration: Configuration, { sources }: ImportResult): void {
  const libraries = sources.filter(
    ({ kind, name }) => kind === "message library" && name !== "USYS",
  );
  const [library, ...others] = libraries.map(({ name }) => name);
  if (library === undefined || configuration.setting("$VARIATION")) return;
  const path = join(configuration.directory, "usys.asn");
  if (others.length > 0 || existsSync(path) || !/^\w+$/.test(library))
    return printLine(
      `To use the messages of ${library}, put "$VARIATION ${library}" under [SETTINGS] in usys.asn.`,
    );
  writeFileSync(path, `[SETTINGS]\n$VARIATION ${library}\n`);
  printLine(`Wrote usys.asn, so that messages are taken from ${library}.`);
}

/** Suggests a setting that opens pages to anyone who reaches the server. For that reason it is never written. */
function offerOpenPages(configuration: Configuration, { sources }: ImportResult): void {
  if (mayOmitPublicWeb(configuration) || !sources.some(({ kind }) => kind === "page")) return;
  const program = new Program(configuration, Catalog.open(configuration.directory), BUILTINS);
  const pages = pagesWithUndeclaredModules(program);
  if (pages.length === 0) return;
  printLine(`These pages use code that is not declared "public web": ${some(pages)}.
Release 9 did not ask for that declaration; here a browser is refused without it. Add it, or put
"$REQUIRE_PUBLIC_DECL off" under [SETTINGS] in usys.asn. Anyone who reaches the server can then call
the buttons and public operations of pages, and each operation without parameters of a service.`);
}

export function countByKind(objects: readonly { readonly kind: string }[]): string {
  const counts = Array.from(byKind(objects), ([kind, { length }]) => plural(length, kind));
  return counts.join(", ") || "nothing";
}

function summarize(
  { sources, keptOnly, passedOver, notes, dataFiles }: ImportResult,
  fileCount: number,
  services: readonly RepositoryObject[],
): void {
  printLine(
    `Imported ${countByKind([...sources, ...services])} from ${plural(fileCount, "file")}.`,
  );
  if (keptOnly.length > 0)
    printLine(`These have no meaning here, and are kept in ${KEPT_FOLDER}/ for export:`);
  for (const [kind, objects] of byKind(keptOnly))
    printLine(`  ${plural(objects.length, kind)}: ${some(objects.map(describe))}`);
  for (const note of [...notes].sort()) printLine(note);
  if (passedOver.length > 0) printLine(`Left as they were: ${some(passedOver)}.`);
  if (dataFiles.length > 0)
    printLine(`The data in ${some(dataFiles)} is not imported; goldform copy does that.`);
}

function describe({ kind, name, rows }: RepositoryObject): string {
  const members = rows.filter((row) => !isHead(row)).length;
  return kind.endsWith("library") && members > 0 ? `${name} (${members})` : name;
}

function some(names: readonly string[]): string {
  const rest = names.length - NAMES_SHOWN;
  return names.slice(0, NAMES_SHOWN).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

function byKind<Item extends { readonly kind: string }>(
  items: readonly Item[],
): Map<string, Item[]> {
  const kinds = [...new Set(items.map(({ kind }) => kind))].sort();
  return new Map(kinds.map((kind) => [kind, items.filter((item) => item.kind === kind)]));
}
