// The built-ins that have no meaning on a terminal or a server. A use that cannot work is an error at run time,
// and `check` warns of it or of its widget.
import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { property } from "../../sources/definitions.js";
import { ProcError } from "../../values/proc-error.js";

const NO_OCX = "$ocxhandle is not available: OCX controls exist only on Windows";

export const unavailable: readonly Builtin[] = [
  declare("colorbox", "it opens a dialog of Windows"),
  builtinFunction({
    name: "$ocxhandle",
    summary: "NULL, since no field holds an OCX control.",
    differs: "OCX controls exist only on Windows. For an OCX container it is error -1109.",
    parameters: [{ name: "Field", type: "field" }],
    run(frame, [field]) {
      if (/ocx/i.test(property(field, "widget") ?? "")) refuse(frame, "$ocxhandle", NO_OCX);
      return null;
    },
    assign: (frame) => void refuse(frame, "$ocxhandle", NO_OCX),
  }),
];

function declare(name: string, reason: string): Builtin {
  const summary = `${name} is not available: ${reason}`;
  return {
    name,
    summary,
    parameters: [],
    qualifiers: [],
    waits: false,
    unavailable: reason,
    implementation: {
      conversions: [],
      run: (context) => refuse(context as Frame, name, summary),
      succeed: (_, result) => result,
      fail: (context, error) => context.fail(error),
    },
  };
}

function refuse(frame: Frame, name: string, summary: string): string {
  if (!name.startsWith("$")) frame.session.status = -1;
  frame.report(new ProcError("UPROCERR_FUNCTION", summary));
  return "";
}
