// What the structure editor shares with ProcScript.
import { property } from "../../sources/definitions.js";
import type { Field } from "../../sources/structure.js";
import type { Value } from "../../values/value.js";
import type { Instance } from "../instances/instance.js";
import type { EditOptions } from "../session/host.js";

/** The values of `$editmode`. */
export const EDIT_MODES = { edit: 0, query: 1, display: 2 } as const;

export type BufferName = "CHAR" | "WORD" | "LINE" | "SELECT";

/** The structure editor's state for one session. */
export class EditorState {
  static readonly partOf = "session";
  /** The text that was last removed, for each of the insert functions. SELECT is `$selblk`. */
  readonly buffers: Record<BufferName, string> = { CHAR: "", WORD: "", LINE: "", SELECT: "" };
  /** The value of `$char`. */
  lastCharacter = 0;
}

/** An operation of a form, while it runs. */
export interface OperationRun {
  readonly name: string;
  /** Lets the caller go on while the operation waits for its window to close. */
  park(): void;
  /** Settles when the operation has ended. */
  ended?: Promise<unknown>;
  /** The options of a pending `edit/deferred`. */
  deferred?: EditOptions;
  /** Set when the user has accepted or quit the form. */
  wasLeft?: boolean;
}

/** What `$fieldcheck` has to do with `$fieldendmod`, since the cursor came to the current field. */
export class FieldEndState {
  static readonly partOf = "instance";
  /** The field that is being left, if `$fieldcheck` had it validated. */
  checked: Field | undefined;
  /** The field whose `$fieldcheck` was last reset, with the value that it had then. */
  unchecked: { readonly field: Field; readonly value: Value } | undefined;
}

/** The editing state of one form instance. */
export class FormState {
  static readonly partOf = "instance";
  mode: number;
  title: string;
  operation: OperationRun | undefined;
  private isModeAssigned = false;

  constructor(private readonly instance: Instance) {
    const { properties, component, name } = instance;
    const restricted = (["display", "query"] as const).find((mode) => properties.flag(mode));
    this.mode = EDIT_MODES[restricted ?? (instance.access === "noedit" ? "display" : "edit")];
    // A name that was generated for a handle starts with a digit, and would tell the user nothing.
    const { definition } = component;
    this.title = property(definition, "title") ?? (/^\d/.test(name) ? definition.name : name);
  }

  /** The value of `$editmode`. A read-only form counts as a query form until the program says otherwise. */
  get reportedMode(): number {
    const isLimited = this.instance.access === "readonly" && !this.isModeAssigned;
    return isLimited && this.mode === EDIT_MODES.edit ? EDIT_MODES.query : this.mode;
  }

  assignMode(mode: number): void {
    this.mode = mode;
    this.isModeAssigned = true;
  }

  close(): void {
    this.instance.session.host.userInterface?.close(this.instance);
  }
}
