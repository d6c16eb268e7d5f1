// Finds components and instances by the names that a program gives.
import type { Frame } from "../../runtime/execution/frame.js";
import type { Instance } from "../../runtime/instances/instance.js";
import { buildSystemComponent } from "../../runtime/instances/system-component.js";
import type { Component } from "../../runtime/program.js";
import { logLookUp } from "../../runtime/session/io-levels.js";
import type { Session } from "../../runtime/session/session.js";
import { isOsService } from "../../sources/signature-source.js";
import { FaultError } from "../../text/fault.js";
import type { ErrorName } from "../../values/error-codes.js";
import { List } from "../../values/list.js";
import { ProcError } from "../../values/proc-error.js";
import { SYSTEM_COMPONENTS } from "../system-components.js";
import { isUnresolved } from "../unresolved.js";

export const MAX_INSTANCE_NAME = 32;

/** Finds the application's component or signature with this name, or else the component that comes with Goldform. */
export async function requireComponent(session: Session, given: string): Promise<Component> {
  const name = given.trim().toUpperCase();
  if (name === "") throw new ProcError("UPROCERR_COMPONENT", "The component's name is empty");
  const component = fromSource(session, name, () => session.program.component(name));
  logLookUp(session, "cpt", name, component);
  if (component && component.definition.kind !== "shell") return component;
  const signature = fromSource(session, name, () => session.program.signature(name));
  if (signature && isOsService(signature)) {
    const { osService } = await import("../../services/spawn/os-service.js");
    return buildSystemComponent(session.program, name, osService);
  }
  if (signature) {
    const { webService } = await import("../../services/soap/component.js");
    return buildSystemComponent(session.program, name, webService(signature, requireComponent));
  }
  const load = SYSTEM_COMPONENTS.get(name);
  if (load) return buildSystemComponent(session.program, name, await load());
  throw new ProcError("UACTERR_NO_COMPONENT", `There is no component ${given}`, { isLack: true });
}

/** Errors in a source end the application, unless a user has a form open and work to lose. */
function fromSource<Found>(session: Session, name: string, read: () => Found): Found {
  try {
    return read();
  } catch (error) {
    const isEditing = session.instances.all.some(({ editing }) => editing);
    if (!(error instanceof FaultError) || !isEditing) throw error;
    const description = `${name} cannot start: ${error.message.split("\n")[0]}`;
    session.log.write(error.message);
    session.message(description, "error");
    throw new ProcError("UACTERR_CREATE_INSTANCE", description);
  }
}

export function checkInstanceName(given: string): string {
  const name = given.trimEnd().toUpperCase();
  if (/^\w+$/.test(name) && name.length <= MAX_INSTANCE_NAME) return name;
  throw new ProcError("UPROCERR_INSTANCE", `"${given}" cannot be the name of an instance`);
}

/** Marks a form that `run` started. To Uniface such a form is not an instance. */
export class RunForm {
  static readonly partOf = "instance";
  isStartedByRun = false;
}

/** Like `requireInstance`, for the functions that cannot be asked about a shell or a form that `run` started. */
export function requireTrueInstance(frame: Frame, name: string | undefined): Instance {
  const { instance } = frame;
  if (name === undefined && (instance.isShell || instance.part(RunForm).isStartedByRun)) {
    const what = instance.isShell ? "a shell" : "a form that run started";
    throw new ProcError(
      "UPROCERR_UNKNOWN_CONTEXT",
      `${instance.name} is ${what}; name an instance`,
    );
  }
  return requireInstance(frame, name);
}

/** Adds these names to an error as the ADDITIONAL list of `$procerrorcontext`, unless the error has such a list. */
export function withNames(error: unknown, names: Readonly<Record<string, string>>): unknown {
  if (!(error instanceof ProcError) || error.outcome.additional !== undefined) return error;
  const pairs = Object.entries(names).map(([id, name]) => [id, name.toUpperCase()] as const);
  const additional = List.ofPairs(pairs.filter(([, name]) => name !== "")).toText();
  return new ProcError(error.code, error.description, { ...error.outcome, additional });
}

/** Returns the instance with this name, or the current instance if no name is given. */
export function requireInstance(
  frame: Frame,
  name: string | undefined,
  unknown: ErrorName = "UACTERR_NO_INSTANCE",
): Instance {
  const { session, instance } = frame;
  if (name === undefined) return instance;
  const found = session.instances.find(name) ?? (name === instance.name ? instance : undefined);
  if (found) return found;
  if (isUnresolved(frame, name))
    throw new ProcError("UPROCERR_FIELD", "No field or variable gives the instance's name");
  if (name !== "" && unknown === "UACTERR_NO_INSTANCE") checkInstanceName(name);
  throw new ProcError(unknown, `There is no instance ${name}`);
}
