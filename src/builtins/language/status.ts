import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { BatchMode } from "../../runtime/session/batch-mode.js";
import { EMPTY_STATUS, toInteger, toStatus } from "../../values/convert.js";
import { describeErrorCode } from "../../values/error-descriptions.js";
import { valuePart } from "../../values/list.js";
import { ProcError } from "../../values/proc-error.js";
import type { ArgumentSlot } from "../../values/slot.js";
import type { Value } from "../../values/value.js";

export const status: readonly Builtin[] = [
  builtinFunction({
    name: "$status",
    summary: "The outcome of the last statement or module; negative for a failure.",
    run: ({ session: { status } }) => (Object.is(status, EMPTY_STATUS) ? null : status),
    assign({ session }, value) {
      session.status = toStatus(value);
      session.failure = undefined;
    },
  }),
  builtinFunction({
    name: "$result",
    summary: "The second result of statements that have one.",
    run: ({ session }) => session.result,
    assign: ({ session }, value) => void (session.result = value),
  }),
  builtinFunction({
    name: "$procerror",
    summary: "The reason for the last failure, or 0.",
    run: ({ session }) => session.failure?.error.code ?? 0,
    assigned: "integer",
    assign(frame, code) {
      if (code === 0) frame.session.failure = undefined;
      else throw new ProcError(code, describeErrorCode(code));
    },
  }),
  builtinFunction({
    name: "$procerrorcontext",
    summary:
      "An associative list that describes the last failure and where it happened. LINE counts the code lines of the module, and SOURCE has the file and its line.",
    run: ({ session }) => session.failure?.context ?? "",
  }),
  builtinFunction({
    name: "$batch",
    summary:
      "1 if there is no user at a screen, otherwise 0. While it is set, edit and askmess fail.",
    run: ({ session }) => Number(session.part(BatchMode).isOn),
    assigned: "boolean",
    assign: ({ session }, isOn) => void (session.part(BatchMode).isOn = isOn),
  }),
  statement({
    name: "set",
    summary: "Sets a function or variable to 1.",
    parameters: [{ name: "Target", type: "argument" }],
    run: (frame, [target]) => setFlag(frame, target, 1),
  }),
  statement({
    name: "reset",
    summary: "Sets a function or variable to 0.",
    parameters: [{ name: "Target", type: "argument" }],
    run: (frame, [target]) => setFlag(frame, target, 0),
  }),
  statement({
    name: "throw",
    summary:
      "Throws an exception; with /list, one that a list of ERROR, DESCRIPTION and ADDITIONAL describes.",
    differs: "Outside a try block and a module that says throws, it is a warning and not an error.",
    qualifiers: ["list"],
    parameters: [
      { name: "Error", type: "any" },
      { name: "Description", type: "string", optional: true },
      { name: "Additional", type: "string", optional: true },
    ],
    run(frame, [error, description, additional], qualifiers) {
      if (!qualifiers.has("list")) throw frame.locate(exception(error, description, additional));
      const list = frame.session.toList(error);
      const [code = 0, ...details] = ["ERROR", "DESCRIPTION", "ADDITIONAL"].map((id) => {
        const position = list.find(id, false);
        return position > 0 ? valuePart(list.item(position) ?? "") : undefined;
      });
      throw frame.locate(exception(code, ...details));
    },
  }),
];

function setFlag(frame: Frame, target: ArgumentSlot, value: 0 | 1): number | undefined {
  if (target.isConstant) {
    const error = new ProcError("UPROCERR_FUNCTION", "This cannot be set or reset");
    frame.session.status = error.status;
    frame.report(error);
    return undefined;
  }
  target.set(value);
  return 0;
}

function exception(
  code: Value,
  description: string = "Custom exception",
  additional?: string,
): ProcError {
  return new ProcError(-Math.abs(toInteger(code)) || -1, description, { additional });
}
