// The lines of an output box. They come from the field's value, from addLine, and from putmess and message.
import type { Field } from "../../../sources/structure.js";
import { toText } from "../../../values/convert.js";
import type { Occurrence } from "../../data/occurrence.js";
import type { Instance } from "../../instances/instance.js";
import type { LogListener } from "../../session/message-log.js";
import { FieldLook } from "./appearance.js";

const DEFAULT_HISTORY = 1_000;
const MAX_HISTORY = 10_000;
const CHANNEL_NUMBERS = { putmess: "2", message: "3" } as const;

export class OutputBox {
  readonly lines: string[] = [];
  /** Whether the program has called addLine, and so wants to show more than the field's value. */
  hasAddedLines = false;
  /** How many lines the user has scrolled back from the end. */
  scrolledBack = 0;
  private lastValue = "";
  private owner: Occurrence | undefined;

  /** Returns the field's box, which hears the message channels from now on. */
  static of(look: FieldLook): OutputBox {
    const box = look.state(OutputBox);
    box.clearWithEntity(look.occurrence);
    look.instance.part(ListeningBoxes).fields.add(look.field);
    return box;
  }

  /** Adds the field's value, unless it was the last value too. */
  followValue(look: FieldLook): void {
    const value = toText(look.occurrence?.value(look.field) ?? "");
    if (value !== this.lastValue && value !== "") this.add(look, value);
    this.lastValue = value;
  }

  add(look: FieldLook, text: string): void {
    const history = Math.trunc(Number(look.property("history")));
    const limit = history > 0 ? Math.min(history, MAX_HISTORY) : DEFAULT_HISTORY;
    this.lines.push(...text.split(/\r\n?|\n/).slice(-limit));
    this.lines.splice(0, this.lines.length - limit);
    this.scrolledBack = 0;
  }

  /** Starts afresh once the entity no longer has the occurrence that the lines were added in. */
  private clearWithEntity(occurrence: Occurrence | undefined): void {
    const { owner } = this;
    if (!occurrence || occurrence === owner) return;
    this.owner = occurrence;
    if (!owner || occurrence.collection.occurrences.includes(owner)) return;
    this.lines.length = 0;
    this.lastValue = "";
  }
}

/** Hands the session's messages to those of an instance's output boxes whose MsgChannel asks for them. */
class ListeningBoxes {
  static readonly partOf = "instance";
  readonly fields = new Set<Field>();

  constructor(private readonly instance: Instance) {
    instance.session.log.listeners.add(this.hear);
  }

  close(): void {
    this.instance.session.log.listeners.delete(this.hear);
  }

  private readonly hear: LogListener = (channel, text) => {
    for (const field of this.fields) {
      const look = FieldLook.current(this.instance, field);
      const channels = look.property("msgchannel")?.match(/\d+/g);
      if (channels?.includes(CHANNEL_NUMBERS[channel])) OutputBox.of(look).add(look, text);
    }
  };
}
