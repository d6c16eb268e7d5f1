import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/builtin.js";
import type { Occurrence } from "../../runtime/data/occurrence.js";
import { ENTITY, FIELD } from "./parameters.js";

function occurrenceFlag(
  name: string,
  summary: string,
  holds: (occurrence: Occurrence) => boolean,
): Builtin {
  return builtinFunction({
    name,
    summary,
    parameters: [ENTITY],
    run: (frame, [entity]) => Number(holds(frame.collection(entity).current)),
  });
}

export const flags: readonly Builtin[] = [
  builtinFunction({
    name: "$instancemod",
    summary: "1 if any data of the instance has been modified.",
    run: ({ instance }) => Number(instance.data.modified.size > 0),
  }),
  builtinFunction({
    name: "$instancedbmod",
    summary: "1 if the instance has modifications that a store would write.",
    run: ({ instance }) => Number(instance.data.hasDatabaseChanges),
  }),
  builtinFunction({
    name: "$instancedb",
    summary: "1 if the instance holds data from the database.",
    run: ({ instance }) =>
      Number(
        instance.data.outermost.some(
          ({ occurrences, removed }) =>
            removed.length > 0 || occurrences.some(({ stored }) => stored),
        ),
      ),
  }),
  occurrenceFlag(
    "$occmod",
    "1 if the occurrence has been modified.",
    (occurrence) => occurrence.modifications !== undefined,
  ),
  occurrenceFlag(
    "$occdbmod",
    "1 if a database field of the occurrence has been modified.",
    (occurrence) => occurrence.needsStoring,
  ),
  occurrenceFlag(
    "$occdel",
    "1 if the occurrence is being deleted because it was removed.",
    (occurrence) => occurrence.isRemoved,
  ),
  occurrenceFlag(
    "$storetype",
    "1 if the occurrence will be inserted, 0 if it will be updated.",
    (occurrence) => !occurrence.stored,
  ),
  builtinFunction({
    name: "$fieldmod",
    summary: "1 if the field has been modified.",
    parameters: [FIELD],
    run(frame, [named]) {
      const field = frame.currentField(named);
      return Number(
        frame.collection(field.entity).current.modifications?.fields.has(field) ?? false,
      );
    },
  }),
  builtinFunction({
    name: "$fielddbvalue",
    summary: "The value that the field had in the database when it was read or last written.",
    parameters: [FIELD],
    run(frame, [named]) {
      const field = frame.currentField(named);
      const { stored } = frame.collection(field.entity).current;
      return stored?.[frame.session.program.tableOf(field.entity).column(field.name).index] ?? null;
    },
  }),
];
