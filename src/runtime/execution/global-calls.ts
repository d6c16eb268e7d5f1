// Calls to modules that are found only at run time: global procs, and from those a component's entries.
import type { Module, ArgumentSlot } from "../../language/context.js";
import { ProcError } from "../../values/proc-error.js";
import type { Value } from "../../values/value.js";
import { logLookUp } from "../session/io-levels.js";
import { requireArguments, runWithSlots } from "./arguments.js";
import type { Frame } from "./frame.js";
import { NameCache } from "./name-cache.js";
import { searchPath } from "./named-variables.js";

class FoundModules extends NameCache<Module> {
  static readonly partOf = "instance";
}

export function callByName(
  frame: Frame,
  name: string,
  slots: ArgumentSlot[],
  library?: string,
): Value | Promise<Value> {
  try {
    const module = findCached(frame, name, library);
    logLookUp(frame.session, "prc", name, module);
    if (module) {
      requireArguments(module, slots);
      const result = runWithSlots(frame.enter(module), slots);
      return result instanceof Promise ? result.catch((error) => report(frame, error)) : result;
    }
    const description = `There is no entry or global proc ${library ? `${library}::` : ""}${name}`;
    const additional = `MODULENAME=${name.toUpperCase()}`;
    throw new ProcError("UPROCERR_FUNCTION", description, { additional });
  } catch (error) {
    return report(frame, error);
  }
}

export function canCall(frame: Frame, name: string): boolean {
  return findCached(frame, name, undefined) !== undefined;
}

function report(frame: Frame, error: unknown): number {
  if (!(error instanceof ProcError)) throw error;
  frame.report(error);
  return error.status;
}

function findCached(frame: Frame, name: string, library: string | undefined): Module | undefined {
  const found = (frame.trigger.shell ?? frame.instance).part(FoundModules);
  const written = library === undefined ? name : `${library}::${name}`;
  const from = frame.module.library;
  return (
    found.get(written, from) ??
    found.keep(written, from, findModule(frame, name.toUpperCase(), library?.toUpperCase()))
  );
}

/** Finds a global proc. If the call names a library, only that library is searched. */
function findModule(
  { session, instance: running, module, trigger }: Frame,
  name: string,
  library: string | undefined,
): Module | undefined {
  const { program } = session;
  const instance = trigger.shell ?? running;
  if (library === undefined) {
    return (
      instance.component.code.entries.get(name) ??
      program.globalProc(name, searchPath(instance, module))
    );
  }
  const isThere = program.libraries.findProc(name, library)?.library === library;
  return isThere ? program.globalProc(name, library) : undefined;
}
