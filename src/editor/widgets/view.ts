import { FieldLook, isBoilerplate, type ValRep } from "../../runtime/forms/widgets/appearance.js";
import { withoutImage } from "../../runtime/forms/widgets/valrep.js";
import type { Area } from "../../sources/picture.js";
import type { Field } from "../../sources/structure.js";
import { isOn } from "../../text/on-off.js";
import { toStatus, toText } from "../../values/convert.js";
import { isEmpty, type Value } from "../../values/value.js";
import type { Placement } from "../arrangement.js";
import { beginUndoStep } from "../commands/undo.js";
import type { FormEditor } from "../form-editor.js";
import type { Style } from "../grid.js";
import type { Theme } from "../theme.js";
import { styleOf } from "./styles.js";
import type { WidgetPropertyName } from "../../runtime/forms/widgets/property-names.js";
import type { TriggerName } from "../../language/trigger-names.js";

export interface Choice {
  readonly value: string;
  readonly text: string;
}

/** Caches the choices of each ValRep, which may be long and be painted in many rows. */
class ChoiceLists {
  static readonly partOf = "instance";
  private readonly asWritten = new WeakMap<ValRep, Choice[]>();
  private readonly sorted = new WeakMap<ValRep, Choice[]>();

  of(valrep: ValRep, isSorted: boolean): readonly Choice[] {
    const lists = isSorted ? this.sorted : this.asWritten;
    const known = lists.get(valrep);
    if (known) return known;
    const choices = Array.from(valrep, ([value, shown]) => ({
      value,
      text: withoutImage(shown) || value,
    }));
    if (isSorted) choices.sort((left, right) => left.text.localeCompare(right.text));
    lists.set(valrep, choices);
    return choices;
  }
}

/** One painted field as its widget sees it: value, properties, choices and style. */
export class WidgetView {
  readonly look: FieldLook;
  readonly field: Field;
  readonly area: Area;
  readonly theme: Theme;

  constructor(
    readonly editor: FormEditor,
    readonly placement: Placement,
    /** Whether the widget is painted as the field that has the cursor. */
    readonly hasFocus: boolean = false,
  ) {
    this.field = placement.field;
    this.area = placement.area;
    this.theme = editor.screen.theme;
    this.look = new FieldLook(editor.instance, this.field, placement.occurrence, placement.index);
  }

  /** The field's value; undefined in a row beyond the last occurrence, where only boilerplate shows. */
  get value(): Value | undefined {
    const { field, placement, editor } = this;
    if (placement.occurrence) return placement.occurrence.value(field);
    if (!isBoilerplate(field)) return undefined;
    return editor.instance.data.initialValues(field.entity)[field.index];
  }

  get text(): string {
    return toText(this.value ?? "");
  }

  get choices(): readonly Choice[] {
    const { valrep } = this.look;
    const lists = this.editor.instance.part(ChoiceLists);
    return valrep ? lists.of(valrep, this.flag("sort")) : [];
  }

  /** The index of the choice that is the field's value, or -1. */
  get chosen(): number {
    const { field, value, text, choices } = this;
    const index = choices.findIndex((choice) => choice.value === text);
    if (index >= 0 || isEmpty(value)) return index;
    if (this.look.type.kind === "tabs")
      return choices.findIndex((choice) => choice.value.toUpperCase() === text.toUpperCase());
    // A ValRep may spell a Boolean or a number differently, so the choices are converted before comparing.
    const { locale } = this.editor.instance.session;
    return choices.findIndex((choice) => toText(field.convert(choice.value, locale)) === text);
  }

  /** `base` is how the widget looks at rest; by default as a Unifield does. */
  style(base?: Style, isHighlighted: boolean = this.hasFocus): Style {
    return styleOf(this.look, this.placement, this.theme, { base, isHighlighted });
  }

  flag(name: WidgetPropertyName, byDefault: boolean = false): boolean {
    return isOn(this.look.property(name), byDefault);
  }

  /** The value of a property that is one of several words, in lower case. */
  word(name: WidgetPropertyName): string {
    return this.look.property(name)?.trim().toLowerCase() ?? "";
  }

  number(name: WidgetPropertyName): number | undefined {
    return Number(this.look.property(name)) || undefined;
  }

  /** Sets the focused field to this value, as a change by the user. */
  async choose(value: Value): Promise<void> {
    const { editor, field } = this;
    await editor.unifield.set(field.convert(value, editor.instance.session.locale));
    await editor.valueChanged();
  }

  /** Runs a trigger of the field that takes parameters, and says whether there is one. */
  fire(name: TriggerName, values: readonly Value[] = []): Promise<boolean> {
    return this.fireNamed(name, values);
  }

  /** Like `fire`, for a trigger name that an application chose. */
  async fireNamed(name: string, values: readonly Value[]): Promise<boolean> {
    return (await this.run(name, values)) !== undefined;
  }

  /** Runs a trigger of the field, and returns its status; undefined if there is no such trigger. */
  async run(name: string, values: readonly Value[]): Promise<number | undefined> {
    const { field } = this;
    const { instance } = this.editor;
    const trigger = instance.findTriggerNamed(name.toUpperCase(), field.entity, field);
    if (!trigger) return undefined;
    if (name === "DETAIL") beginUndoStep(this.editor);
    const given = trigger.parameters.map((_, index) => values[index] ?? "");
    return toStatus(await instance.run(trigger, given, { entity: field.entity, field }));
  }
}
