// The functions that fire a trigger of the form, or of the field and what is around it.
import type { TriggerName } from "../../language/trigger-names.js";
import { firstRetrievable } from "../../runtime/data/retrieve.js";
import { validateCollections } from "../../runtime/data/validation.js";
import type { TriggerContext } from "../../runtime/execution/frame.js";
import { fireAt, ownersOf } from "../../runtime/forms/call-up.js";
import { askFamily, LastRefusal, type CloseRequest } from "../../runtime/forms/closing.js";
import { EDIT_MODES, FormState } from "../../runtime/forms/editor-state.js";
import type { Value } from "../../values/value.js";
import { FocusVeto, refuse, refusing } from "../active-path.js";
import type { FormEditor } from "../form-editor.js";
import type { UserKey } from "../input.js";
import { openPopupMenu } from "../menus/index.js";
import { aimPastPages, pageAt, panesOf } from "../widgets/containers.js";
import { UndoHistory } from "../undo-history.js";
import type { Command, Commands } from "./command.js";
import { beginUndoStep } from "./undo.js";
import { quitOfferingStore } from "./unstored.js";

const SEQUENTIAL_RETRIEVE = 110;
/** A form's userKey trigger returns this status to keep the shell's userKey trigger from firing. */
const USER_KEY_HANDLED = 99;

export const FORM_COMMANDS: Commands = {
  RETRIEVE: {
    summary: "Retrieve: search by what is in the fields",
    run: retrieveByProfile,
  },
  RETRIEVE_SEQ: {
    summary: "Retrieve the record with the next key",
    run: (editor) =>
      fireAndRestart(editor, "RETRIEVESEQUENTIAL", { retrieveType: SEQUENTIAL_RETRIEVE }),
  },
  STORE: {
    summary: "Store the changes",
    async run(editor) {
      const { instance } = editor;
      await editor.moveTo(undefined);
      if (!instance.findTrigger("STORE"))
        await refusing(validateCollections(instance, instance.data.outermost));
      await fireAndRestart(editor, "STORE");
    },
  },
  CLEAR: { summary: "Clear the form", run: (editor) => fireAndRestart(editor, "CLEAR") },
  ERASE: {
    summary: "Erase the records from the database",
    run(editor) {
      if (editor.instance.part(FormState).mode !== EDIT_MODES.edit)
        refuse(editor.instance, "The data on this form cannot be changed.");
      return fireAndRestart(editor, "ERASE");
    },
  },
  ACCEPT: {
    summary: "Accept: check the form and leave it",
    run: (editor) => leaveByKey(editor.outermost, "ACCEPT"),
  },
  QUIT: { summary: "Quit: leave the form", run: (editor) => leaveByKey(editor.outermost, "QUIT") },
  DETAIL: firingNearest("Detail: a pick list, or more about this", "DETAIL"),
  HELP: firingNearest("Help on this field", "HELP"),
  MENU: firingNearest("The menu for this field", "MENU"),
  PRINT: { summary: "Print", run: print },
  SWITCH_KEY: firingNearest("Switch to another keyboard table", "KEYBOARDSWITCH"),
  NEXT_FORM: { summary: "Next window, or in the only one its next pane", run: nextForm },
};

/** Whether the trigger is written for the field, or for anything that the trigger falls through to. */
export function hasTrigger(
  { instance, triggerContext }: FormEditor,
  trigger: TriggerName,
): boolean {
  return ownersOf(instance, trigger, triggerContext).length > 0;
}

/** Closes the form, but only if it and all forms that are attached to it agree. */
export async function leave(
  editor: FormEditor,
  request: CloseRequest,
  values: Value[] = [],
): Promise<void> {
  if (request === "ACCEPT") await validateWindow(editor);
  const { instance } = editor;
  const { instances } = instance.session;
  const ask = (): Promise<number> => askFamily(instance, request, values);
  const status = await (instances.current === instance ? ask() : instances.enter(instance, ask));
  if (status === 0) editor.outcome = request === "ACCEPT" ? "accept" : "quit";
}

/** A trigger that refuses without a word would leave the user thinking that the key is dead. */
async function leaveByKey(editor: FormEditor, request: CloseRequest): Promise<void> {
  const { screen, instance } = editor;
  const { interactions } = screen;
  if (request === "QUIT" && screen.isModern)
    await quitOfferingStore(editor, () => leave(editor, request));
  else await leave(editor, request);
  if (editor.outcome || !instance.editing || screen.interactions !== interactions) return;
  if (screen.keys.hasMacro || editor.forms.wanted) return;
  const { session } = instance;
  const trigger = `${request.toLowerCase()} trigger of ${session.part(LastRefusal).name}`;
  session.message(`The ${trigger} keeps this form open. Ctrl+C ends it all.`, "hint");
}

export async function fireUserKey(editor: FormEditor, { text }: UserKey): Promise<void> {
  const { instance } = editor;
  const owners = ownersOf(instance, "USERKEY");
  if (owners.length > 0) await editor.tryDeformat();
  instance.session.result = text ?? "";
  for (const owner of owners) {
    const status = await fireAt(owner, "USERKEY");
    if (status < 0) throw new FocusVeto();
    if (status === USER_KEY_HANDLED) return;
  }
}

/** Validates a window's forms. A form with an accept trigger is left to check what is off the active path itself. */
async function validateWindow(editor: FormEditor): Promise<void> {
  const { active, reachable } = editor.forms;
  const forms = reachable.filter((form) => form === editor || form.outermost === editor);
  if (active && forms.includes(active)) await active.moveTo(undefined);
  for (const { instance } of forms) {
    if (!instance.findTrigger("ACCEPT"))
      await refusing(validateCollections(instance, instance.data.outermost));
  }
}

function firingNearest(summary: string, trigger: TriggerName): Command {
  return {
    summary,
    async run(editor) {
      const { instance, triggerContext } = editor;
      const [owner] = ownersOf(instance, trigger, triggerContext);
      if (!owner && trigger === "MENU" && (await openPopupMenu(editor))) return;
      if (!owner) return instance.session.message("That key does nothing here.", "hint");
      await editor.valueChanged();
      beginUndoStep(editor);
      const status = await fireAt(owner, trigger);
      instance.focus = triggerContext.field;
      if (status < 0 && trigger === "MENU") editor.screen.display.beep();
    },
  };
}

async function fireOfForm(
  editor: FormEditor,
  trigger: TriggerName,
  context?: TriggerContext,
): Promise<boolean> {
  const { instance } = editor;
  await editor.deformat();
  const status = await instance.fire(trigger, context);
  if (status === undefined)
    instance.session.message(`This form has no ${trigger.toLowerCase()} trigger.`, "hint");
  return status !== undefined && status >= 0;
}

async function fireAndRestart(
  editor: FormEditor,
  trigger: TriggerName,
  context?: TriggerContext,
): Promise<void> {
  const { instance } = editor;
  const generations = (): string =>
    instance.data.outermost.map(({ generation }) => generation).join();
  const before = generations();
  if (!(await fireOfForm(editor, trigger, context))) return;
  if (generations() !== before) instance.part(UndoHistory).clear();
  editor.restart();
}

/** In the modern style, a profile in a detail row also chooses the records that own such a detail. */
async function retrieveByProfile(editor: FormEditor): Promise<void> {
  const { instance, screen } = editor;
  const { data, session } = instance;
  const collection = screen.isModern ? firstRetrievable(instance, data.outermost) : undefined;
  if (!collection?.entity.inDatabase) return fireAndRestart(editor, "RETRIEVE");
  const { ownersCondition } = await import("../browsing/owners.js");
  await editor.deformat();
  const profile = await ownersCondition(session, collection.current);
  data.userSearch = { entity: collection.entity, profile };
  try {
    await fireAndRestart(editor, "RETRIEVE");
  } finally {
    data.userSearch = undefined;
  }
  const [message, keys] = [screen.messageLine, screen.guide.shortestKeys.get("FIND")];
  if (message?.text === "Nothing was found." && keys)
    session.message(`${message.text} ${keys} finds words anywhere, in any letter case.`, "warning");
}

async function print(editor: FormEditor): Promise<void> {
  if (editor.instance.findTrigger("PRINT")) return void (await fireOfForm(editor, "PRINT"));
  const { printAtRequest } = await import("../../printing/print.js");
  await printAtRequest(editor.instance);
}

function nextForm(editor: FormEditor): void {
  const { forms, outermost, instance } = editor;
  const windows = forms.standalone.filter((form) => form.canTakeFocus || !form.isPopup);
  const [all, current] = windows.length > 1 ? [windows, outermost] : [panesOf(outermost), editor];
  if (all.length < 2) return instance.session.message("No other window is open.", "hint");
  const next = all[(all.indexOf(current) + 1) % all.length] as FormEditor;
  if (all !== windows) aimPastPages(next, next.stops.find((stop) => !pageAt(next, stop))?.field);
  forms.wanted = next;
}
