// The rest of ProcScript, known only by name: using one is a warning in `check` and an error when it
// is reached. A real declaration of the same name takes its place.
import type { Builtin } from "../../language/signature.js";
import type { Frame } from "../../runtime/frame.js";
import { ProcError } from "../../values/proc-error.js";
import { MEANINGLESS, NOT_BUILT } from "./unavailable-names.js";

export const unavailable: readonly Builtin[] = [
  ...NOT_BUILT.flatMap(([reason, names]) => declareAll(names, reason, true)),
  ...MEANINGLESS.flatMap(([reason, names]) => declareAll(names, reason, false)),
];

function declareAll(names: string, reason: string, isPlanned: boolean): Builtin[] {
  return names.split(/\s+/).map((name) => {
    const summary = `${name} is not available: ${reason}`;
    return {
      name,
      summary,
      parameters: [],
      qualifiers: [],
      waits: false,
      unavailable: { reason, isPlanned },
      implementation: {
        conversions: [],
        run: (context) => refuse(context as Frame, name, summary),
        succeed: (_, result) => result,
        fail: (context, error) => context.fail(error),
      },
    };
  });
}

function refuse(frame: Frame, name: string, summary: string): string {
  if (!name.startsWith("$")) frame.session.status = -1;
  frame.report(new ProcError("UPROCERR_FUNCTION", summary));
  return "";
}
