import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/builtin.js";
import { editForm } from "../../runtime/edit.js";
import { fieldName } from "../../sources/structure.js";

export const editing: readonly Builtin[] = [
  statement({
    name: "edit",
    summary: "Hands the form to the user. $status is 9 after accept and 10 after quit.",
    parameters: [{ name: "Field", type: "field", optional: true }],
    waits: true,
    run: ({ instance }, [field]) => editForm(instance, field),
  }),
  builtinFunction({
    name: "$prompt",
    summary: "The field that the cursor goes to when the trigger ends.",
    run: ({ instance }) => (instance.prompt ? fieldName(instance.prompt) : ""),
    assigned: "field",
    assign: ({ instance }, field) => void (instance.prompt = field),
  }),
];
