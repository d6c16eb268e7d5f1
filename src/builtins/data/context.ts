import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/builtin.js";
import { isUpEntity } from "../../sources/structure.js";
import { ENTITY } from "./parameters.js";

export const context: readonly Builtin[] = [
  builtinFunction({
    name: "$entname",
    summary: "The name of the current entity.",
    parameters: [ENTITY],
    run: (frame, [entity]) => frame.entity(entity).name,
  }),
  builtinFunction({
    name: "$fieldname",
    summary: "The name of the current field.",
    run: (frame) => frame.currentField().name,
  }),
  builtinFunction({
    name: "$foreign",
    summary: "1 for an up entity, otherwise 0.",
    parameters: [ENTITY],
    run: (frame, [entity]) => Number(isUpEntity(frame.entity(entity))),
  }),
  builtinFunction({
    name: "$curkey",
    summary: "In a validateKey or leaveModifiedKey trigger, the number of the key.",
    run: ({ trigger }) => trigger.key?.number ?? 0,
  }),
  builtinFunction({
    name: "$error",
    summary: "In an error trigger, the number of the error.",
    run: ({ trigger }) => trigger.error?.number ?? 0,
  }),
  builtinFunction({
    name: "$rettype",
    summary: "Why a read or create trigger fired: 82 retrieve, 78 next hit, 65 add, 73 insert.",
    run: ({ trigger }) => trigger.retrieveType ?? "",
  }),
  builtinFunction({
    name: "$ioprint",
    summary: "What is logged in the message frame. With 32 in the sum, each SQL statement.",
    run: ({ session }) => session.ioprint,
    assigned: "integer",
    assign: ({ session }, level) => void (session.ioprint = level),
  }),
];
