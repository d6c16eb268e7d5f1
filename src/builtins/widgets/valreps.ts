import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import { FieldLook } from "../../runtime/forms/widgets/appearance.js";
import { updateTree } from "../../runtime/forms/widgets/tree.js";
import { parseValRep, valRepList } from "../../runtime/forms/widgets/valrep.js";
import { property } from "../../sources/definitions.js";
import { List } from "../../values/list.js";
import { FIELD } from "../data/parameters.js";

/** The parameter that limits the items returned to those that it names, when the function is read. */
const WANTED = { name: "List", type: "list", optional: true } as const;

export const valReps: readonly Builtin[] = [
  builtinFunction({
    name: "$valrep",
    summary: "A field's values and their representations, in all occurrences.",
    parameters: [FIELD, WANTED],
    run(frame, [named, wanted]) {
      const field = frame.currentField(named);
      const assigned = frame.instance.data.valreps.get(field);
      return valRepList(
        assigned ?? parseValRep(List.parse(property(field, "valrep") ?? "")),
        wanted,
      );
    },
    assigned: "list",
    assign: (frame, list, [field]) =>
      void frame.instance.data.valreps.set(frame.currentField(field), parseValRep(list)),
  }),
  builtinFunction({
    name: "$fieldvalrep",
    summary: "A field's values and their representations, in the current occurrence only.",
    parameters: [FIELD, WANTED],
    run(frame, [named, wanted]) {
      const field = frame.currentField(named);
      const { fieldStates } = frame.collection(field.entity).current;
      return valRepList(fieldStates?.get(field)?.valrep, wanted);
    },
    assigned: "list",
    assign(frame, list, [named]) {
      const field = frame.currentField(named);
      const { type, valrep } = FieldLook.current(frame.instance, field);
      const assigned =
        type.kind === "tree" ? updateTree(valrep, parseValRep(list)) : parseValRep(list);
      const state = frame.collection(field.entity).current.stateOf(field);
      state.valrep = list.length === 0 ? undefined : assigned;
    },
  }),
];
