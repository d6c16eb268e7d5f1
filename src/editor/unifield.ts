import { lockOccurrence, needsLock } from "../runtime/data/modify.js";
import type { Occurrence } from "../runtime/data/occurrence.js";
import { raiseError } from "../runtime/data/validation.js";
import type { Instance } from "../runtime/instance.js";
import { labelOf } from "../runtime/labels.js";
import { isUpEntity, primaryKey, type Field } from "../sources/structure.js";
import { baseTypeOf, type Value } from "../values/value.js";
import { Refusal } from "./active-path.js";
import { fieldText, textOf, type FieldText } from "./field-text.js";
import { enteredValue, shownText } from "./field-value.js";

const KEY_CHANGE_ERROR = 105;
const DISCARD_KEY_STATUS = 99;

export function isEditable({ syntax, type }: Field): boolean {
  return !syntax.flags.has("NED") && !syntax.flags.has("DIM") && baseTypeOf(type) !== "raw";
}

export function isPromptable({ syntax }: Field): boolean {
  return !["NPR", "DIM", "HID"].some((code) => syntax.flags.has(code));
}

/** One visit of the cursor to a field. Each change goes straight to the occurrence, where triggers see it. */
export class Unifield {
  /** The first character, or the first line, that is in view. */
  scroll = 0;
  private state: FieldText = fieldText("");
  /** The value that the text stands for; if the field has another, ProcScript has set it. */
  private value: Value | undefined;
  private isTyped = false;
  private hasStarted = false;

  constructor(
    private readonly instance: Instance,
    readonly occurrence: Occurrence,
    readonly field: Field,
  ) {}

  get text(): FieldText {
    const value = this.occurrence.value(this.field);
    if (value !== this.value) {
      const shown = shownText(value, this.field, this.instance.session.locale);
      const { characters } = fieldText(typeof value === "string" ? shown : shown.trim());
      this.state = { characters, cursor: Math.min(this.state.cursor, characters.length) };
      this.value = value;
      this.isTyped = false;
    }
    return this.state;
  }

  /** What the user has entered during this visit, if that is what the field holds. */
  get typed(): string | undefined {
    const { text } = this;
    return this.isTyped ? textOf(text) : undefined;
  }

  moveCursor(cursor: number): void {
    this.state = { ...this.text, cursor };
  }

  /** The one way in which a user changes a field. */
  async change(edit: (text: FieldText) => FieldText): Promise<void> {
    const { instance, occurrence, field } = this;
    await this.requestChange();
    this.state = edit(this.text);
    this.value = enteredValue(textOf(this.state), field, instance.session.locale);
    this.isTyped = true;
    instance.data.modify(occurrence, field, this.value);
  }

  private async requestChange(): Promise<void> {
    const { instance, occurrence, field } = this;
    const context = { entity: field.entity, field };
    if (!isEditable(field)) {
      instance.session.message(`${labelOf(instance, field)} cannot be changed.`, "warning");
      throw new Refusal();
    }
    const isStoredKey =
      occurrence.stored &&
      !isUpEntity(field.entity) &&
      primaryKey(field.entity)?.fields.includes(field);
    if (isStoredKey && (await raiseError(instance, context, KEY_CHANGE_ERROR))) throw new Refusal();
    if (!this.hasStarted) {
      const status = (await instance.fire("STARTMODIFICATION", context)) ?? 0;
      if (status < 0 || status === DISCARD_KEY_STATUS) throw new Refusal();
      this.hasStarted = true;
    }
    if (field.inDatabase && needsLock(occurrence)) await lockOccurrence(instance, occurrence);
  }
}
