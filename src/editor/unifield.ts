import { raiseError } from "../runtime/data/errors.js";
import { syntaxOf } from "../runtime/data/field-state.js";
import { allowsUpdates } from "../runtime/data/locking.js";
import { lockOccurrence, needsLock } from "../runtime/data/modify.js";
import type { Occurrence } from "../runtime/data/occurrence.js";
import type { TriggerContext } from "../runtime/execution/frame.js";
import { EDIT_MODES, FormState } from "../runtime/forms/editor-state.js";
import { labelOf } from "../runtime/forms/labels.js";
import { FieldLook } from "../runtime/forms/widgets/appearance.js";
import type { Instance } from "../runtime/instances/instance.js";
import { isUpEntity, primaryKey, type Field } from "../sources/structure.js";
import { isOn } from "../text/on-off.js";
import type { FieldSyntax } from "../values/field-syntax.js";
import { NEWLINE } from "../values/gold.js";
import { baseTypeOf, type Value } from "../values/value.js";
import { FocusVeto, QuietVeto, refuse } from "./active-path.js";
import type { FieldFormats } from "./field-formats.js";
import { fieldText, textOf, type FieldText } from "./field-text.js";
import { enteredValue } from "./field-value.js";
import { UndoHistory } from "./undo-history.js";
import { UserChanges } from "./user-changes.js";

const KEY_CHANGE_ERROR = 105;
const NO_UPDATES_ERROR = 2004;
const DISCARD_KEY_STATUS = 99;

export function isEditable(field: Field, occurrence?: Occurrence): boolean {
  return !hasAny(field, occurrence, ["NED", "DIM", "HID"]) && baseTypeOf(field.type) !== "raw";
}

/** Whether Tab and the arrow keys stop at the field. */
export function isPromptable(field: Field, occurrence?: Occurrence): boolean {
  return !hasAny(field, occurrence, ["NPR", "DIM", "HID"]);
}

/** Whether a click or `$prompt` can put the cursor in the field. */
export function isReachable(field: Field, occurrence?: Occurrence): boolean {
  return !hasAny(field, occurrence, ["DIM", "HID"]);
}

export function isReadOnly({ session }: Instance): boolean {
  return session.program.configuration.isOn("$READ_ONLY");
}

/** Whether the session and `$editmode` let the user change this occurrence. */
export function modeAllowsChange(instance: Instance, occurrence: Occurrence): boolean {
  const { mode } = instance.part(FormState);
  if (occurrence.stored && isReadOnly(instance)) return false;
  return mode === EDIT_MODES.edit || (mode === EDIT_MODES.query && !occurrence.stored);
}

function hasAny(field: Field, occurrence: Occurrence | undefined, codes: string[]): boolean {
  const { flags } = occurrence ? syntaxOf(occurrence, field) : field.syntax;
  return codes.some((code) => flags.has(code));
}

/** One visit of the cursor to a field. Each change goes straight to the occurrence, where triggers see it. */
export class Unifield {
  /** The first character, or the first line, that is in view. */
  scroll = 0;
  /** Bold, italic and underline for what is typed next. */
  attributes = 0;
  valueChangedDue = false;
  /** True until the user moves the cursor in the field, or changes it. */
  isUntouched = true;
  private readonly instance: Instance;
  private state: FieldText = fieldText("");
  /** The value that the text stands for. If the field has a different value, ProcScript has set it. */
  private value: Value | undefined;
  private shown: string | undefined;
  private isTyped = false;
  private needsDeformatting = false;
  private hasStarted = false;
  private wasSet = false;
  private quickSelection: "growing" | "held" | undefined;

  constructor(
    private readonly formats: FieldFormats,
    readonly occurrence: Occurrence,
    readonly field: Field,
  ) {
    this.instance = formats.instance;
  }

  get syntax(): FieldSyntax {
    return syntaxOf(this.occurrence, this.field);
  }

  get isEditable(): boolean {
    const { instance, occurrence, field } = this;
    return isEditable(field, occurrence) && modeAllowsChange(instance, occurrence);
  }

  get text(): FieldText {
    const value = this.occurrence.value(this.field);
    if (this.isTyped && value === this.value) return this.state;
    const shown = this.formats.textOf(this.occurrence, this.field);
    if (this.isTyped || shown !== this.shown) {
      const { characters } = fieldText(typeof value === "string" ? shown : shown.trim());
      this.state = { characters, cursor: Math.min(this.state.cursor, characters.length) };
      this.shown = shown;
      this.isTyped = false;
    }
    return this.state;
  }

  /** What the user has entered during this visit, if that is what the field holds. */
  get typed(): string | undefined {
    const { text } = this;
    return this.isTyped ? textOf(text) : undefined;
  }

  /** Whether the user has changed the field during this visit. */
  get isModified(): boolean {
    return this.wasSet || this.typed !== undefined;
  }

  /**
   * Whether a further change alters only the text. All else that a change brings about, such as triggers, a lock,
   * modification flags and the end of a selection, has happened with an earlier character.
   */
  get isAmidChange(): boolean {
    const { occurrence, field } = this;
    if (this.typed === undefined || this.text.anchor !== undefined) return false;
    const isFlagged = occurrence.modifications?.isUnvalidated(field) ?? false;
    return isFlagged && !this.needsLock && !this.firesOnEdit;
  }

  /** Whether a first change alters only the text: it fires no trigger, in a new occurrence that has other changes. */
  get startsQuietly(): boolean {
    const { instance, occurrence, field } = this;
    if (occurrence.stored || occurrence.isPlaceholder || !occurrence.modifications) return false;
    if (instance.prompt || this.text.anchor !== undefined || this.firesOnEdit) return false;
    return instance.findTrigger("STARTMODIFICATION", field.entity, field) === undefined;
  }

  moveCursor(cursor: number): void {
    this.isUntouched = false;
    if (this.quickSelection === "held") this.select(undefined);
    this.quickSelection &&= "held";
    this.state = { ...this.text, cursor };
  }

  /** Makes the next move select text, as Shift does. A move without this call ends the selection. */
  selectQuickly(): void {
    const { anchor, cursor } = this.text;
    if (anchor !== undefined && !this.quickSelection) return;
    this.select(anchor ?? cursor);
    this.quickSelection = "growing";
  }

  /** Starts a selection at `anchor`, or ends the selection if `anchor` is undefined. */
  select(anchor: number | undefined): void {
    this.state = { ...this.text, anchor };
    this.quickSelection = undefined;
  }

  /** The way in which a user changes a field's text. */
  async change(edit: (text: FieldText) => FieldText): Promise<void> {
    await this.requestChange();
    const [before, { maxLength }] = [this.text, this.formats];
    // The text that is shown of a longer value is only its start, and must not take its place.
    const isCut = !this.isTyped && this.formats.isCut(this.occurrence, this.field);
    const after = isCut ? before : edit(before);
    if (isCut || after.characters.length > maxLength)
      refuse(this.instance, "A text as long as this cannot be edited here.");
    this.state = after;
    this.isUntouched = false;
    this.isTyped = this.needsDeformatting = this.valueChangedDue = true;
    this.enter(textOf(this.state));
    const isFirstLineBreak = before.characters.length === 0 && textOf(after) === NEWLINE;
    if (this.firesOnEdit && !isFirstLineBreak) await this.instance.fire("ONEDIT", this.context);
  }

  /** The way in which a widget changes a field's value for the user. */
  async set(value: Value): Promise<void> {
    await this.requestChange();
    this.wasSet = this.valueChangedDue = true;
    this.instance.data.modify(this.occurrence, this.field, value);
  }

  /** Lets the formatFromDisplay trigger turn what was typed into the field's value. */
  async deformat(): Promise<void> {
    const { typed } = this;
    if (typed === undefined || !this.needsDeformatting) return;
    const text = await this.formats.deformat(this.field, typed);
    this.needsDeformatting = false;
    if (text !== undefined) this.enter(text);
  }

  /** Completes the user's change, and fires valueChanged if that is due. */
  async finish(): Promise<void> {
    await this.deformat();
    if (!this.valueChangedDue) return;
    this.valueChangedDue = false;
    if (((await this.instance.fire("VALUECHANGED", this.context)) ?? 0) >= 0) return;
    this.valueChangedDue = true;
    throw new FocusVeto();
  }

  /** Refuses unless the user may change the field. Before the first change, the field's triggers may refuse too. */
  async start(): Promise<void> {
    const { instance, occurrence, field, context } = this;
    if (!modeAllowsChange(instance, occurrence))
      refuse(
        instance,
        isReadOnly(instance)
          ? "This session is read-only."
          : "The data on this form cannot be changed.",
      );
    if (!this.isEditable) refuse(instance, `${labelOf(instance, field)} cannot be changed.`);
    instance.part(UndoHistory).beginTyping(this);
    if (this.hasStarted) return;
    if (occurrence.stored && field.inDatabase && !isUpEntity(field.entity))
      await this.requireUpdatable();
    const status = (await instance.fire("STARTMODIFICATION", context)) ?? 0;
    if (status === DISCARD_KEY_STATUS) throw new QuietVeto();
    if (status < 0) throw new FocusVeto();
    this.hasStarted = true;
  }

  /** Neither the key of a stored occurrence changes, nor anything that no store would write. */
  private async requireUpdatable(): Promise<void> {
    const { instance, field, context } = this;
    const { entity } = field;
    if (!allowsUpdates(entity) && (await raiseError(instance, { entity }, NO_UPDATES_ERROR)))
      throw new FocusVeto();
    const isKey = primaryKey(entity)?.fields.includes(field);
    if (isKey && (await raiseError(instance, context, KEY_CHANGE_ERROR))) throw new FocusVeto();
  }

  private get context(): TriggerContext {
    return { entity: this.field.entity, field: this.field };
  }

  private get firesOnEdit(): boolean {
    const { instance, field } = this;
    const hasTrigger = instance.findTrigger("ONEDIT", field.entity, field) !== undefined;
    return hasTrigger && isOn(FieldLook.current(instance, field).property("onedit"));
  }

  private get needsLock(): boolean {
    return this.field.inDatabase && needsLock(this.occurrence);
  }

  private enter(text: string): void {
    const { instance, occurrence, field } = this;
    const value = enteredValue(text, field, instance.session.locale, occurrence);
    instance.data.modify(occurrence, field, value);
    this.value = occurrence.value(field);
  }

  private async requestChange(): Promise<void> {
    const { instance, occurrence } = this;
    await this.start();
    if (this.needsLock) await lockOccurrence(instance, occurrence);
    instance.part(UserChanges).note(occurrence);
  }
}
