// Generates calls to entries, functions and global procs.
import type { Position } from "../../text/fault.js";
import type { Expression } from "../syntax.js";
import { Arguments, isAssignable } from "./arguments.js";
import type { ModuleDraft } from "./unit.js";
import type { Writer } from "./writer.js";

interface Callee {
  readonly name: string;
  readonly at: Position;
}

export function generateCall(
  writer: Writer,
  callee: Callee,
  values: readonly Expression[],
): string {
  const draft = writer.unit.open ? undefined : writer.unit.entries.get(callee.name.toUpperCase());
  return draft ? callDirectly(writer, draft, callee, values) : callByName(writer, callee, values);
}

function callDirectly(
  writer: Writer,
  draft: ModuleDraft,
  { name, at }: Callee,
  values: readonly Expression[],
): string {
  const { parameters } = draft.module;
  if (values.length !== parameters.length) {
    const count = `${parameters.length} argument${parameters.length === 1 ? "" : "s"}`;
    return writer.error(at, `${name} takes ${count}, not ${values.length}`);
  }
  const array = writer.temporary();
  const passed = new Arguments(writer);
  values.forEach((value, index) => {
    passed.add(value, "any");
    if (parameters[index]?.direction !== "in" && isAssignable(writer, value)) {
      passed.copyBack(writer.assign(value, `${array}[${index}]`));
    }
  });
  writer.callees.add(draft);
  const call = writer.frame(
    "call",
    writer.constant(draft.module),
    `${array} = [${passed.codes.join(", ")}]`,
  );
  return passed.around(draft.waits ? writer.wait(call) : call);
}

function callByName(writer: Writer, { name, at }: Callee, values: readonly Expression[]): string {
  const { unit } = writer;
  const globalProcs = [...unit.globalProcNames()];
  if (!globalProcs.includes(name.toUpperCase())) {
    const entries = Array.from(unit.entries.values(), ({ module }) => module.name);
    writer.warnUnknown(at, "entry or global proc", name, [...entries, ...globalProcs]);
  }
  const passed = new Arguments(writer);
  for (const value of values) passed.add(value, "argument");
  const call = writer.frame("callByName", writer.constant(name), `[${passed.codes.join(", ")}]`);
  return passed.around(writer.wait(call));
}
