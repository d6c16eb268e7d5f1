// How much of an application will work, and what stands in the way of the rest.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { BUILTINS } from "../builtins/index.js";
import { ObstacleFinder } from "../check/obstacles.js";
import { checkSources } from "../check/sources.js";
import type { Configuration } from "../config/configuration.js";
import { keptPath } from "../exchange/repository/kept.js";
import { Program } from "../runtime/program.js";
import { Session } from "../runtime/session/session.js";
import { Catalog } from "../sources/catalog.js";
import { choice, COMPONENT_KINDS, isComponent } from "../sources/definitions.js";
import { kindOfFile } from "../sources/source-file.js";
import { isKeymapFile, readKeymap } from "../terminal/keymaps.js";
import { FaultList, formatPosition, type Fault } from "../text/fault.js";
import { plural } from "../text/plural.js";
import { endProgress, showProgress } from "./progress.js";
import { printError, printLine } from "./report.js";

export interface ComponentState {
  readonly name: string;
  readonly kind: string;
  /** A modeled component is only there to be inherited from. */
  readonly isModeled: boolean;
  /** The component's faults, with those of the entities and includes that it uses. */
  readonly faults: readonly Fault[];
  /** The problems that will stop the component although it compiles. */
  readonly obstacles: readonly Fault[];
}

export interface Assessment {
  readonly components: readonly ComponentState[];
  readonly faults: FaultList;
}

const PLACES_SHOWN = 5;
const LINE_LENGTH = 100;

export function assess(configuration: Configuration, files: readonly string[]): Assessment {
  const program = new Program(configuration, Catalog.withResources(configuration), BUILTINS);
  const finder = obstacleFinder(program);
  const faults = new FaultList();
  const components = files.flatMap((file, index): ComponentState[] => {
    showProgress("Compiling", index, files.length, file);
    const own = new FaultList();
    if (isKeymapFile(file)) readKeymap(file, own);
    else checkSources(program, [file], own);
    faults.addAll(own.all);
    const kind = COMPONENT_KINDS.find((known) => known === kindOfFile(file));
    const definition = kind && program.catalog.read(file);
    if (!kind) return [];
    const component = definition && isComponent(definition) ? definition : undefined;
    const isModeled = component !== undefined && choice(component, "modeled") === "true";
    const obstacles = component && !isModeled ? finder.find(component, own.all) : [];
    return [{ name: definition?.name ?? file, kind, isModeled, faults: own.all, obstacles }];
  });
  endProgress();
  return { components, faults };
}

function obstacleFinder(program: Program): ObstacleFinder {
  const { files } = new Session(program, { putmess: printLine, message: printError });
  const kept = (name: string): string =>
    join(program.configuration.directory, keptPath({ kind: "signature", name }));
  return new ObstacleFinder(program, {
    files,
    isForeignSignature: (name) => existsSync(kept(name)),
  });
}

export function compiles({ faults }: ComponentState): boolean {
  return faults.every(({ severity }) => severity !== "error");
}

export function isReady(state: ComponentState): boolean {
  return compiles(state) && state.obstacles.length === 0;
}

export function readinessLine({ components, faults }: Assessment): string {
  const ready = components.filter(isReady).length;
  const share = `${ready} of ${plural(components.length, "component")} ready (${Math.floor((100 * ready) / components.length)}%)`;
  const hindered = components.filter((state) => compiles(state) && !isReady(state)).length;
  const { all, errors } = faults;
  const counts = [
    ...(hindered > 0 ? [`${hindered} more that compile but lack something`] : []),
    plural(errors.length, "error"),
    plural(all.length - errors.length, "warning"),
  ];
  return `Compiled: ${[...(components.length > 0 ? [share] : []), ...counts].join(", ")}.`;
}

export function readinessReport(assessment: Assessment): string[] {
  const { components, faults } = assessment;
  const [ready, blocked] = [
    components.filter(isReady),
    components.filter((found) => !isReady(found)),
  ];
  const obstacles = new FaultList();
  for (const state of components) obstacles.addAll(state.obstacles);
  const listed = new Set(obstacles.all.map(({ position }) => formatPosition(position)));
  const warnings = faults.all.filter(
    (fault) => fault.severity === "warning" && !listed.has(formatPosition(fault.position)),
  );
  const titled = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? ["", title, ...lines] : [];
  return [
    readinessLine(assessment),
    ...titled(
      "Ready:",
      wrapped(
        ready.map(({ name }) => name),
        "  ",
      ),
    ),
    ...titled(
      "Not ready:",
      wrapped(
        blocked.map(({ name }) => name),
        "  ",
      ),
    ),
    ...titled("Errors, by cause:", causeLines(faults.errors, components)),
    ...titled("What compiles but will not work, by cause:", causeLines(obstacles.all, components)),
    ...titled("Warnings, by cause:", causeLines(warnings, components)),
  ];
}

/** Lists the causes of faults, starting with those that affect the most components. */
function causeLines(faults: readonly Fault[], components: readonly ComponentState[]): string[] {
  const causeOf = ({ message }: Fault): string => message.replace(/[;,.] did you mean .*/i, "");
  const causesOf = new Map(
    components.map((state) => [state, new Set([...state.faults, ...state.obstacles].map(causeOf))]),
  );
  const causes = Array.from(new Set(faults.map(causeOf)), (cause) => ({
    cause,
    places: faults
      .filter((fault) => causeOf(fault) === cause)
      .map(({ position }) => formatPosition(position)),
    touched: [...causesOf.values()].filter((own) => own.has(cause)).length,
  }));
  causes.sort(
    (left, right) => right.touched - left.touched || right.places.length - left.places.length,
  );
  return causes.flatMap(({ cause, places, touched }) => [
    `  ${cause} (${plural(places.length, "place")}, ${plural(touched, "component")})`,
    ...places.slice(0, PLACES_SHOWN).map((place) => `    ${place}`),
    ...(places.length > PLACES_SHOWN ? [`    and ${places.length - PLACES_SHOWN} more`] : []),
  ]);
}

function wrapped(words: readonly string[], indent: string): string[] {
  const lines =
    words
      .join(" ")
      .match(new RegExp(`\\S(.{0,${LINE_LENGTH - indent.length - 1}}|\\S*)(?= |$)`, "g")) ?? [];
  return lines.map((line) => indent + line);
}
