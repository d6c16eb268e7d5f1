import { setImmediate as nextTurn } from "node:timers/promises";
import type { Configuration } from "../../config/configuration.js";
import { createLocale } from "../../config/locale-settings.js";
import { Connections } from "../../database/connections.js";
import { copyData, type CopyCount } from "../../exchange/copy/copy.js";
import { kindByExtension } from "../../exchange/copy/file-kind.js";
import { readMap } from "../../exchange/copy/map-file.js";
import {
  findPlace,
  kindOf,
  locateHere,
  parseTarget,
  type CopyEndpoint,
  type Locate,
} from "../../exchange/copy/places.js";
import { conditionOf, selectionFromCommandLine } from "../../exchange/copy/selection.js";
import type { TableModel } from "../../exchange/copy/records.js";
import type { CsvOptions } from "../../exchange/csv/reader.js";
import { assignedArgument } from "../../files/assigned-names.js";
import { DatabaseModel } from "../../runtime/model.js";
import { Interruption } from "../../runtime/session/signals.js";
import { UserError, type Position } from "../../text/fault.js";
import { plural } from "../../text/plural.js";
import { readLines } from "../../text/text-file.js";
import { handleEndingSignals } from "../../values/ending-signals.js";
import { openProgram, type CommonOptions } from "../application.js";
import { AddressedDatabases, withConnector, withFileKind } from "../data-places.js";
import { inputName } from "../file-arguments.js";
import type { LiveView } from "../live-view.js";
import { EXIT, printError, printLine, reportFailure } from "../report.js";

interface Options extends CommonOptions {
  readonly keep?: boolean;
  readonly lenient?: boolean;
  readonly append?: boolean;
  readonly plain?: boolean;
  readonly encoding?: string;
  readonly separator?: string;
  readonly decimal?: string;
  readonly dates?: string;
  readonly sheet?: string;
  readonly where?: string;
  readonly interval?: string;
}

const RECORDS_PER_TURN = 500;
const QUIET_MILLISECONDS = 1_000;
const LOG_MILLISECONDS = 10_000;

export async function run(words: string[], options: Options): Promise<number> {
  const mapName = words.length > 2 && isMap(words.at(-1) ?? "") ? words.at(-1) : undefined;
  const places = mapName ? words.slice(0, -1) : words;
  const program = openProgram(options);
  const { configuration } = program;
  const connections = new Connections(configuration);
  const model = new DatabaseModel(program);
  const { sources, target } = endpointsOf(places, configuration, connections, model);
  const linesOf = (name: string): Position[] => readLines(inputName(configuration, name));
  const map = mapName ? readMap(mapName, linesOf) : undefined;
  const csv = csvOptions(options, sources);
  const selection = options.where && selectionFromCommandLine(options.where);
  const interval = intervalOf(options);
  const progress = new Progress();
  const warnings: string[] = [];
  let counts: CopyCount[];
  try {
    counts = await copyData(sources, target, {
      ...csv,
      connections,
      model,
      sheet: options.sheet,
      supersede: !options.keep,
      lenient: options.lenient,
      append: options.append,
      map,
      warn: (message) => warnings.push(message),
      where: selection
        ? (mapping) => conditionOf(selection, mapping, createLocale(configuration))
        : undefined,
      progress(records, entity) {
        if (records % interval === 0) printError(`${records} records copied, now at ${entity}`);
        return records % RECORDS_PER_TURN === 0 ? progress.show(records, entity) : undefined;
      },
    });
  } catch (error) {
    progress.close();
    await connections.close();
    const exitCode = reportFailure(error);
    printError("Nothing was copied.");
    return exitCode;
  }
  progress.close();
  await connections.commit().finally(() => connections.close());
  for (const warning of warnings) printError(`warning: ${warning}`);
  for (const count of counts) printLine(describe(count, options));
  if (counts.length === 0) printLine("There were no records to copy.");
  return EXIT.success;
}

function intervalOf({ interval = "0" }: Options): number {
  if (!/^\d+$/.test(interval)) throw new UserError("--interval takes a number of records");
  return Number(interval) || Infinity;
}

function endpointsOf(
  words: readonly string[],
  configuration: Configuration,
  connections: Connections,
  model: TableModel,
): { sources: CopyEndpoint[]; target: CopyEndpoint } {
  const databases = new AddressedDatabases(configuration, connections, model);
  const last = words.at(-1) ?? "";
  const input: Locate = (name) => locateHere(inputName(configuration, name));
  const output: Locate = (name) => locateHere(assignedArgument(configuration, name));
  const sources = words
    .slice(0, -1)
    .map((word) => databases.source(word, last) ?? findPlace(withFileKind(word), input));
  return { sources, target: databases.target(last) ?? parseTarget(last, sources, output) };
}

/** A map follows the target, and cannot be taken for a place. */
function isMap(word: string): boolean {
  return word.startsWith("#") || !(withConnector(word).includes(":") || kindByExtension(word));
}

function describe({ entity, records, existing }: CopyCount, { keep }: Options): string {
  const copied = `${entity}: ${plural(keep ? records - existing : records, "record")} copied`;
  if (existing === 0) return `${copied}.`;
  return `${copied}; ${existing} ${keep ? "left out, for" : "replaced"} a row with the same key.`;
}

function csvOptions(options: Options, sources: readonly CopyEndpoint[]): CsvOptions {
  const { encoding, plain } = options;
  const separator = /^(tab|\\t)$/i.test(options.separator ?? "") ? "\t" : options.separator;
  if (separator !== undefined && !/^[^"\r\n]$/.test(separator))
    throw new UserError("--separator takes one character, or the word tab");
  const kinds = sources.flatMap((from) =>
    from.kind === "database" ? [] : [from.kind, kindOf(from)],
  );
  if (options.sheet !== undefined && !kinds.includes("xlsx"))
    throw new UserError("--sheet is for reading a workbook");
  const usesDates = kinds.includes("csv") || kinds.includes("xlsx");
  if (
    (encoding !== undefined && !kinds.includes("csv")) ||
    (options.dates !== undefined && !usesDates)
  )
    throw new UserError(
      "--encoding and --dates are for reading CSV; what is written has UTF-8 and ISO dates",
    );
  const decimal = oneOf("--decimal", options.decimal, ["point", "comma"]);
  return {
    encoding,
    separator,
    plain,
    decimal,
    dates: oneOf("--dates", options.dates, ["dmy", "mdy"]),
  };
}

function oneOf<const Choice extends string>(
  option: string,
  given: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  const choice = choices.find((choice) => choice === given?.toLowerCase());
  if (given !== undefined && !choice)
    throw new UserError(`${option} takes ${choices.join(" or ")}`);
  return choice;
}

/** Shows how far a long copy has come, and lets a signal stop it cleanly. */
class Progress {
  private view: LiveView | undefined;
  private due = performance.now() + (process.stderr.isTTY ? QUIET_MILLISECONDS : LOG_MILLISECONDS);
  private signal: NodeJS.Signals | undefined;
  private readonly stopListening = handleEndingSignals((signal) => (this.signal = signal));

  async show(records: number, entity: string): Promise<void> {
    await nextTurn();
    if (this.signal) throw new Interruption(this.signal);
    if (performance.now() < this.due) return;
    const text = `Copying ${entity}: ${records.toLocaleString("en")} records so far`;
    this.due =
      performance.now() + (process.stderr.isTTY ? QUIET_MILLISECONDS / 4 : LOG_MILLISECONDS);
    if (!process.stderr.isTTY) return printError(text);
    const { LiveView } = await import("../live-view.js");
    this.view ??= await LiveView.open(process.stderr);
    this.view.show([{ text }]);
  }

  close(): void {
    this.view?.close();
    this.stopListening();
  }
}
