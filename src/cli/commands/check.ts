import { resolve } from "node:path";
import { BUILTINS } from "../../builtins/index.js";
import { CheckCache } from "../../check/cache/check-cache.js";
import { reviewConfiguration } from "../../check/configuration.js";
import { listingName, listingOf } from "../../check/listing.js";
import { checkSources } from "../../check/sources.js";
import { Program } from "../../runtime/program.js";
import { Catalog } from "../../sources/catalog.js";
import { isComponent } from "../../sources/definitions.js";
import { isKeymapFile, readKeymap } from "../../terminal/keymaps.js";
import { TerminalSetup } from "../../terminal/setup.js";
import { FaultList, formatFault, UserError, type Fault } from "../../text/fault.js";
import { plural } from "../../text/plural.js";
import { writtenLayout } from "../../web/layout.js";
import { writeScripts } from "../../web/script-files.js";
import { scriptFolder } from "../../web/script.js";
import { readConfiguration, type CommonOptions } from "../application.js";
import { writeProduct } from "../file-arguments.js";
import { assess, compiles, isReady, readinessReport, type ComponentState } from "../readiness.js";
import { EXIT, printError, printLine } from "../report.js";
import { selectSources, type SourceSelection } from "../source-selection.js";

interface Options extends CommonOptions, SourceSelection {
  readonly report?: unknown;
  readonly json?: unknown;
  readonly scripts?: unknown;
  readonly layouts?: unknown;
}

/** The severities, by the highest `$MESSAGE_LEVEL` at which each is printed. */
const LEVELS: readonly Fault["severity"][] = ["info", "warning", "error"];

export function run(paths: string[], options: Options): number {
  const configuration = readConfiguration(options);
  const program = new Program(configuration, Catalog.withResources(configuration), BUILTINS);
  const files = selectSources(program, paths, options);
  const faults = new FaultList();
  faults.addAll(configuration.faults);
  reviewConfiguration(configuration, faults);
  faults.addAll(new TerminalSetup(configuration).faults.all);
  for (const keymap of files.filter(isKeymapFile)) readKeymap(keymap, faults);
  const cache = CheckCache.open(program);
  checkSources(
    program,
    files.filter((file) => !isKeymapFile(file)),
    faults,
    { cache },
  );
  cache?.save();
  const scripts = scriptFolder(configuration) ?? (options.scripts ? resolve(".") : undefined);
  if (scripts !== undefined) writeScripts(program, scripts);
  try {
    writeProducts(program, files, options);
  } catch (error) {
    // A listing that cannot be written is no fault of the sources.
    const setting = configuration.setting("$LISTING_LEVEL");
    if (!(error instanceof UserError) || !setting || options.layouts) throw error;
    faults.warning(setting.position, error.message);
  }
  const components = options.report ? assess(configuration, files).components : undefined;
  if (options.json) printJson(faults, components);
  else if (components) for (const line of readinessReport({ components, faults })) printLine(line);
  else printFaults(faults, files.length, Number(configuration.choice("$MESSAGE_LEVEL")));
  return faults.errors.length > 0 ? EXIT.misuse : EXIT.success;
}

/** The listings and layouts that were asked for. */
function writeProducts(program: Program, files: readonly string[], { layouts }: Options): void {
  const { configuration, catalog } = program;
  const level = configuration.choice("$LISTING_LEVEL");
  if (!level && !layouts) return;
  for (const file of files) {
    const definition = isKeymapFile(file) ? undefined : catalog.read(file);
    if (!definition || !isComponent(definition)) continue;
    if (level) {
      const listing = listingOf(program, definition, level === "2" ? 2 : 1);
      writeProduct(configuration, listingName(definition), listing);
    }
    // The file is left alone for a page that has no layout of its own, since that page may be using the file.
    const layout = layouts ? writtenLayout(definition) : "";
    if (layout) writeProduct(configuration, `${definition.name.toLowerCase()}.hts`, `${layout}\n`);
  }
}

/** An array of the faults; with --report, an object that has the components too. */
function printJson({ all }: FaultList, components: readonly ComponentState[] | undefined): void {
  const plain = ({ severity, message, position }: Fault): object => ({
    ...position,
    severity,
    message,
  });
  const states = components?.map((state) => ({
    name: state.name,
    kind: state.kind,
    modeled: state.isModeled,
    compiles: compiles(state),
    ready: isReady(state),
    faults: state.faults.map(plain),
    obstacles: state.obstacles.map(plain),
  }));
  const faults = all.map(plain);
  printLine(JSON.stringify(states ? { components: states, faults } : faults, undefined, 2));
}

function printFaults({ all, errors }: FaultList, fileCount: number, level: number): void {
  const shown = all.filter(({ severity }) => LEVELS.indexOf(severity) >= level);
  if (shown.length > 0) printError(shown.map(formatFault).join("\n"));
  const warnings = all.filter(({ severity }) => severity === "warning").length;
  const infos = all.length - errors.length - warnings;
  const counts = [plural(errors.length, "error"), plural(warnings, "warning")];
  if (infos > 0) counts.push(plural(infos, "information message"));
  const summary = all.length === 0 ? "no faults" : counts.join(", ");
  printError(`Checked ${plural(fileCount, "file")}: ${summary}.`);
}
