// Undo and redo, and bringing back a record that the database would not delete.
import type { Occurrence } from "../../runtime/data/occurrence.js";
import type { Instance } from "../../runtime/instances/instance.js";
import type { Field } from "../../sources/structure.js";
import { identical } from "../../values/compare.js";
import { addNumerics, isNumeric, negateNumeric } from "../../values/decimal.js";
import type { Value } from "../../values/value.js";
import { goBackTo } from "../active-path.js";
import type { FormEditor } from "../form-editor.js";
import { UndoHistory, type CursorPlace } from "../undo-history.js";
import { UserChanges } from "../user-changes.js";
import { keepingZoom, type Commands } from "./command.js";

export const UNDO_COMMANDS: Commands = keepingZoom({
  UNDO: { summary: "Undo the last change that is not stored", run: undo },
  REDO: { summary: "Redo; after an undo, Ctrl+Y does so too", run: redo },
});

export function cursorPlace(editor: FormEditor): CursorPlace | undefined {
  return editor.placement && editor.unifield;
}

/** To be called before a command that may change the data. */
export function beginUndoStep(editor: FormEditor): void {
  editor.instance.part(UndoHistory).begin(cursorPlace(editor));
}

async function undo(editor: FormEditor): Promise<void> {
  const { instance } = editor;
  const step = instance.part(UndoHistory).undo(cursorPlace(editor));
  if (step) await returnTo(editor, step.place);
  instance.session.message(
    step ? "Undone. Ctrl+Y redoes it." : "There is nothing to undo.",
    "hint",
  );
}

async function redo(editor: FormEditor): Promise<void> {
  const { instance } = editor;
  const step = instance.part(UndoHistory).redo(cursorPlace(editor));
  if (step) await returnTo(editor, step.place);
  instance.session.message(step ? "Redone." : "There is nothing to redo.", "hint");
}

/** Moves the cursor back after an undo. The field that it leaves is not validated, since the typed text is gone. */
async function returnTo(editor: FormEditor, place: CursorPlace | undefined): Promise<void> {
  const { instance } = editor;
  editor.path.reset();
  if (!place) return;
  goBackTo(place.occurrence);
  instance.prompt = place.field;
  instance.part(UserChanges).note(place.occurrence);
  await editor.attempt(() => undefined);
  if (editor.field === place.field) editor.unifield.valueChangedDue = place.valueChangedDue;
}

interface FieldChange {
  readonly occurrence: Occurrence;
  readonly field: Field;
  readonly before: Value;
  readonly after: Value;
}

/** The records that the user has removed, with what their remove triggers did to the rest of the form. */
export class Removals {
  static readonly partOf = "instance";
  private readonly removals = new WeakMap<Occurrence, { index: number; changes: FieldChange[] }>();

  constructor(private readonly instance: Instance) {}

  async note(removed: Occurrence, remove: () => Promise<void>): Promise<void> {
    const { data, component } = this.instance;
    const { index } = removed.collection;
    const earlier = component.structure.fields.map((field) => {
      const occurrence = data.collection(field.entity).current;
      return { occurrence, field, before: occurrence.value(field) };
    });
    await remove();
    const changes = earlier
      .map((change) => ({ ...change, after: change.occurrence.value(change.field) }))
      .filter(({ before, after }) => !identical(before, after));
    this.removals.set(removed, { index, changes });
  }

  /** Brings back the record that the last store could not delete, and returns whether it did. */
  restoreRefused(): boolean {
    const { data } = this.instance;
    const occurrence = data.refusedRemoval;
    data.refusedRemoval = undefined;
    const removal = occurrence && this.removals.get(occurrence);
    if (!removal || !occurrence.collection.removed.includes(occurrence)) return false;
    const { collection } = occurrence;
    collection.restore(occurrence, Math.min(removal.index, collection.size));
    const isAsRead =
      collection.removed.length === 0 &&
      collection.countStored(collection.size) === collection.size;
    if (isAsRead) collection.isReshaped = false;
    for (const change of removal.changes) this.reverse(change);
    goBackTo(occurrence);
    return true;
  }

  /**
   * Reverses a removal's change to a field. A total that has changed again since gets back the amount that was removed.
   */
  private reverse({ occurrence, field, before, after }: FieldChange): void {
    const now = occurrence.value(field);
    if (occurrence.isGone) return;
    if (identical(now, after)) this.instance.data.initialize(occurrence, field, before);
    else if (isNumeric(now) && isNumeric(before) && isNumeric(after)) {
      const total = addNumerics(now, addNumerics(before, negateNumeric(after)));
      this.instance.data.initialize(occurrence, field, total);
    }
  }
}
