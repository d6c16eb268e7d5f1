import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/builtin.js";
import { appearanceOf, FieldLook } from "../../runtime/widgets/appearance.js";
import { updateTree } from "../../runtime/widgets/tree.js";
import { parseValRep, valRepList } from "../../runtime/widgets/valrep.js";
import { FIELD } from "../data/parameters.js";

export const valReps: readonly Builtin[] = [
  builtinFunction({
    name: "$valrep",
    summary: "A field's values and their representations, in all occurrences.",
    parameters: [FIELD],
    run(frame, [named]) {
      const { instance } = frame;
      const field = frame.currentField(named);
      return valRepList(appearanceOf(instance).read(instance, field)?.valrep ?? field.valrep);
    },
    assigned: "list",
    assign(frame, list, [field]) {
      const { instance } = frame;
      const valrep = parseValRep(list);
      appearanceOf(instance).write(instance, frame.currentField(field), { valrep });
    },
  }),
  builtinFunction({
    name: "$fieldvalrep",
    summary: "A field's values and their representations, in the current occurrence only.",
    parameters: [FIELD],
    run: (frame, [field]) =>
      valRepList(FieldLook.current(frame.instance, frame.currentField(field)).own?.valrep),
    assigned: "list",
    assign(frame, list, [field]) {
      const look = FieldLook.current(frame.instance, frame.currentField(field));
      const assigned = parseValRep(list);
      const valrep = look.type.kind === "tree" ? updateTree(look.valrep, assigned) : assigned;
      look.set({ valrep: list.length === 0 ? undefined : valrep });
    },
  }),
];
