// The functions that fire a trigger of the form, or of the field and what is around it.
import { validateCollections } from "../../runtime/data/validation.js";
import type { TriggerContext } from "../../runtime/frame.js";
import { ProcError } from "../../values/proc-error.js";
import { Refusal } from "../active-path.js";
import type { FormEditor } from "../form-editor.js";
import type { Commands } from "./command.js";

export const FORM_COMMANDS: Commands = {
  RETRIEVE: {
    summary: "Retrieve: search by what is in the fields",
    run: (editor) => fireAndRestart(editor, "RETRIEVE"),
  },
  STORE: {
    summary: "Store the changes",
    async run(editor) {
      await editor.moveTo(undefined);
      await fireAndRestart(editor, "STORE");
    },
  },
  CLEAR: { summary: "Clear the form", run: (editor) => fireAndRestart(editor, "CLEAR") },
  ERASE: {
    summary: "Erase the form's records from the database",
    run: (editor) => fireAndRestart(editor, "ERASE"),
  },
  ACCEPT: { summary: "Accept: check the form and leave it", run: accept },
  QUIT: {
    summary: "Quit: leave the form",
    async run(editor) {
      if (!(await editor.instance.fire("QUIT"))) editor.outcome = "quit";
    },
  },
  DETAIL: {
    summary: "Detail: open a pick list or more about this",
    run: (editor) => fireNearest(editor, "DETAIL"),
  },
  HELP: { summary: "Help on this field", run: (editor) => fireNearest(editor, "HELP") },
  MENU: { summary: "The form's menu for this field", run: (editor) => fireNearest(editor, "MENU") },
};

/** The field if it has the trigger, or else its entity; a menu falls through to the form. */
export function nearestOwner(
  { instance, field }: FormEditor,
  trigger: string,
): TriggerContext | undefined {
  const { entity } = field;
  const owners: TriggerContext[] = [
    { entity, field },
    { entity },
    ...(trigger === "MENU" ? [{}] : []),
  ];
  return owners.find((owner) => instance.findTrigger(trigger, owner.entity, owner.field));
}

async function fireNearest(editor: FormEditor, trigger: string): Promise<void> {
  const { instance, field } = editor;
  const owner = nearestOwner(editor, trigger);
  if (owner) await instance.fire(trigger, owner);
  else instance.session.message(`There is no ${trigger.toLowerCase()} for this field.`, "hint");
  instance.focus = field;
}

async function fireAndRestart(editor: FormEditor, trigger: string): Promise<void> {
  const { instance } = editor;
  const status = await instance.fire(trigger);
  if (status === undefined)
    instance.session.message(`This form has no ${trigger.toLowerCase()} trigger.`, "hint");
  else if (status >= 0) editor.restart();
}

async function accept(editor: FormEditor): Promise<void> {
  const { instance } = editor;
  await editor.moveTo(undefined);
  const status = await instance.fire("ACCEPT");
  if (status === undefined) {
    await validateCollections(instance, instance.data.outermost).catch((error: unknown) => {
      throw error instanceof ProcError ? new Refusal(error) : error;
    });
  }
  if ((status ?? 0) >= 0) editor.outcome = "accept";
}
