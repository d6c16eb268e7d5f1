// Where the cursor is, and where it is to go.
import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import type { Frame } from "../../runtime/execution/frame.js";
import { EditorState, FieldEndState } from "../../runtime/forms/editor-state.js";
import type { CursorFacts } from "../../runtime/session/host.js";
import { fieldName, type Field } from "../../sources/structure.js";
import { identical } from "../../values/compare.js";
import { ProcError } from "../../values/proc-error.js";

export const cursor: readonly Builtin[] = [
  builtinFunction({
    name: "$prompt",
    summary: "The field that the cursor goes to when the trigger ends.",
    run({ instance: { prompt } }) {
      return prompt ? [fieldName(prompt), prompt.entity.model].filter(Boolean).join(".") : "";
    },
    assigned: "word",
    assign(frame, name) {
      if (["service", "report"].includes(frame.instance.component.definition.kind)) return;
      const field = frame.findField(name);
      if (name !== "" && !field)
        throw new ProcError("UPROCERR_PROMPT", `The component has no field ${name}`);
      frame.instance.prompt = field;
    },
  }),
  builtinFunction({
    name: "$curline",
    summary: "The line of the current field that the cursor is on, from 1.",
    run: (frame) => factsOf(frame)?.line ?? 0,
  }),
  builtinFunction({
    name: "$curword",
    summary: "The word of the current field that the cursor is on.",
    run: (frame) => factsOf(frame)?.word ?? "",
  }),
  builtinFunction({
    name: "$fieldendmod",
    summary:
      "1 if the user has changed the field since the cursor came to it, or if $fieldcheck is set.",
    parameters: [{ name: "Field", type: "field", optional: true }],
    run: (frame, [named]) => Number(endsModified(frame, frame.currentField(named))),
  }),
  builtinFunction({
    name: "$selblk",
    summary: "The text that was last cut or copied, which ^INS_SELECT pastes.",
    run: ({ session }) => session.part(EditorState).buffers.SELECT,
    assigned: "string",
    assign: ({ session }, text) => void (session.part(EditorState).buffers.SELECT = text),
  }),
];

function endsModified(frame: Frame, field: Field): boolean {
  const { current } = frame.collection(field.entity);
  const { checked, unchecked } = frame.instance.part(FieldEndState);
  if (current.demands?.has(field)) return true;
  if (unchecked?.field === field && identical(unchecked.value, current.value(field))) return false;
  if (checked === field) return true;
  const facts = factsOf(frame);
  // A store or a release resets the occurrence's modification flags, and the field then no longer counts as typed in.
  return facts?.field === field && facts.isModified && !!current.modifications?.has(field);
}

function factsOf({ session, instance }: Frame): CursorFacts | undefined {
  return session.host.userInterface?.cursorIn(instance);
}
