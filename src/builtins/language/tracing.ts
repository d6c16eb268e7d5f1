import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { Tracing } from "../../runtime/execution/tracing.js";

export const tracing: readonly Builtin[] = [
  builtinFunction({
    name: "$proc_tracing",
    summary: "1 while each statement that runs is written to the message frame.",
    run: ({ session }) => Number(session.part(Tracing).traces),
    assigned: "boolean",
    assign(frame, isOn) {
      const tracer = frame.session.part(Tracing);
      tracer.traces = isOn;
      for (let open: Frame | undefined = frame; open; open = open.caller) tracer.watch(open);
    },
  }),
  builtinFunction({
    name: "$proc_tracing_addition",
    summary:
      "What each traced line starts with. A substitution with a space, such as `%% $status`, is filled in anew for each line.",
    differs:
      "Local variables, and functions that may wait for the database such as `$hits`, are not filled in. For a restricted user, a text that the program assigns has only its functions without arguments filled in, and not `$password`.",
    run: ({ session }) => session.part(Tracing).addition,
    assigned: "string",
    assign: ({ session }, text) => void (session.part(Tracing).addition = text),
  }),
  builtinFunction({
    name: "$proc_profiling",
    summary: "1 while the time that each module takes is written to the message frame.",
    run: ({ session }) => Number(session.part(Tracing).profiles),
    assigned: "boolean",
    assign: ({ session }, isOn) => void (session.part(Tracing).profiles = isOn),
  }),
];
