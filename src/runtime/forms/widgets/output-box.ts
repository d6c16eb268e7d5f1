import { toInteger, toText } from "../../../values/convert.js";
import type { Occurrence } from "../../data/occurrence.js";
import type { FieldLook } from "./appearance.js";

const DEFAULT_HISTORY = 1_000;
const MAX_HISTORY = 10_000;

/** The lines of an output box: each value that its field has shown, and what `addLine` has added. */
export class OutputLines {
  lines: string[] = [];
  /** Until `addLine` is used, the box shows only its field's value. */
  hasOwnLines = false;
  private value = "";
  private occurrence: Occurrence | undefined;

  /** Returns a box's lines, after taking in a new value of its field. Clearing the entity empties the box. */
  static of(look: FieldLook): OutputLines {
    const box = look.state(OutputLines);
    if (box.occurrence?.isGone) Object.assign(box, new OutputLines());
    box.occurrence = look.occurrence;
    const value = toText(look.occurrence?.value(look.field) ?? "");
    if (value !== box.value && value !== "") box.append(look, value);
    box.value = value;
    return box;
  }

  add(look: FieldLook, text: string): void {
    this.hasOwnLines = true;
    this.append(look, text);
  }

  private append(look: FieldLook, text: string): void {
    const history = toInteger(look.property("history") ?? 0);
    const kept = history > 0 ? Math.min(history, MAX_HISTORY) : DEFAULT_HISTORY;
    this.lines = [...this.lines, ...text.split(/\r\n?|\n/)].slice(-kept);
  }
}
