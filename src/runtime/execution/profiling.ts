// The record that profiling writes when a module ends.
import type { Configuration } from "../../config/configuration.js";
import { declarationOf, isChoiceOf } from "../../config/settings/index.js";
import type { Module } from "../../language/context.js";
import { abbreviationOf } from "../../language/module-sites.js";
import type { Entity, Field } from "../../sources/structure.js";
import { FaultError } from "../../text/fault.js";
import { List } from "../../values/list.js";

/** The unit of ELAPSTIME is 10 microseconds. */
const UNITS_PER_MILLISECOND = 100;
const SEPARATORS: Readonly<Record<string, string>> = { tab: "\t", comma: ",", semicolon: ";" };
const MODULE_TYPES: Readonly<Record<string, string>> = { trigger: "TRG", operation: "OPR" };
const OBJECT_TYPES = { form: "FRM", service: "SVC", report: "RPT", page: "DSP", shell: "APS" };

export interface Profiled {
  readonly module: Module;
  readonly origin: Module;
  readonly depth: number;
  readonly componentName: string;
  readonly trigger: { readonly entity?: Entity; readonly field?: Field };
  readonly instance: {
    readonly name: string;
    readonly component: { readonly definition: { readonly kind: keyof typeof OBJECT_TYPES } };
  };
}

/** The times are in milliseconds. */
export interface Measurement {
  readonly sequence: number;
  readonly elapsed: number;
  /** The part of the elapsed time that was spent in other modules. */
  readonly inner: number;
  readonly application: string;
}

/** Returns the separator of a record's items; undefined stands for GOLD ;. */
export function separatorOf(configuration: Configuration): string | undefined {
  const entry = configuration.setting("$PROC_PROFILING_SEPARATOR");
  const name = configuration.value("$PROC_PROFILING_SEPARATOR").toLowerCase();
  if (!entry || isChoiceOf(declarationOf("$PROC_PROFILING_SEPARATOR"), name))
    return SEPARATORS[name];
  const message = `${entry.name} takes gold, tab, comma or semicolon, not "${entry.value}"`;
  throw new FaultError([{ severity: "error", message, position: entry.position }]);
}

export function profilingRecord(
  { module, origin, depth, componentName, trigger, instance }: Profiled,
  { sequence, elapsed, inner, application }: Measurement,
  separator: string | undefined,
): string {
  const entity = trigger.entity ?? trigger.field?.entity;
  const items = Object.entries({
    REC: "PROFILING",
    SEQ: sequence,
    NEST: depth,
    ELAPSTIME: Math.round(elapsed * UNITS_PER_MILLISECOND),
    ELAPSTIME_X: Math.round(Math.max(0, elapsed - inner) * UNITS_PER_MILLISECOND),
    TYPE: MODULE_TYPES[module.type] ?? (module.library ? "GLOBAL" : "LOCAL"),
    MODNAM: module.name.toUpperCase(),
    TRIG: origin.name,
    TRIGGER: abbreviationOf(origin, instance.component.definition.kind === "shell"),
    OBJTYPE: OBJECT_TYPES[instance.component.definition.kind],
    APSNAM: application,
    CPTNAM: componentName,
    INSNAM: instance.name,
    FIELD: trigger.field?.name,
    ENTITY: entity?.name,
    MODEL: entity?.model || undefined,
  }).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`));
  return separator === undefined ? List.of(items).toText() : items.join(separator);
}
