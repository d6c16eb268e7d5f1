import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/builtin.js";
import { toStatus } from "../../values/convert.js";
import { ProcError } from "../../values/proc-error.js";

export const status: readonly Builtin[] = [
  builtinFunction({
    name: "$status",
    summary: "The outcome of the last statement or module; negative for a failure.",
    run: ({ session }) => session.status,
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
      else throw new ProcError(code, "Set by the program");
    },
  }),
  builtinFunction({
    name: "$procerrorcontext",
    summary: "An associative list that describes the last failure and where it happened.",
    run: ({ session }) => session.failure?.context ?? "",
  }),
  builtinFunction({
    name: "$batch",
    summary: "1 if there is no user at a screen, otherwise 0.",
    run: ({ session }) => (session.host.userInterface ? 0 : 1),
  }),
  statement({
    name: "set",
    summary: "Sets a function or variable to 1.",
    parameters: [{ name: "Target", type: "target" }],
    run: (_, [target]) => target.set(1),
  }),
  statement({
    name: "reset",
    summary: "Sets a function or variable to 0.",
    parameters: [{ name: "Target", type: "target" }],
    run: (_, [target]) => target.set(0),
  }),
  statement({
    name: "throw",
    summary: "Throws an exception.",
    parameters: [
      { name: "Error", type: "integer" },
      { name: "Description", type: "string", optional: true },
      { name: "Additional", type: "string", optional: true },
    ],
    run(frame, [code, description = "Custom exception", additional]) {
      throw frame.locate(new ProcError(-Math.abs(code) || -1, description, { additional }));
    },
  }),
];
