import type { Logon, LogonRequest } from "../../database/logon.js";
import type { Field } from "../../sources/structure.js";
import type { Value } from "../../values/value.js";
import type { Stepper } from "../execution/debugging.js";
import type { Frame } from "../execution/frame.js";
import type { Instance } from "../instances/instance.js";
import type { MessageFrame } from "./message-frame.js";
import type { Session } from "./session.js";

/** `plain` is a message without a qualifier; `hint` is one that should not catch the eye. */
export type Severity = "plain" | "hint" | "info" | "warning" | "error";

export type EditOutcome = "accept" | "quit";

export interface Question {
  readonly text: string;
  readonly title?: string;
  readonly replies: readonly string[];
  /** The index of the reply that Escape gives. By default it is the reply Cancel, or else No. */
  readonly refusal?: number;
  readonly severity?: Severity;
}

export interface EditOptions {
  readonly start?: Field;
  /** Fires the menu trigger as the form appears. */
  readonly menu?: boolean;
  /** Keeps the cursor keys and the mouse from leaving a field. */
  readonly noWander?: boolean;
  readonly noFocus?: boolean;
}

export interface HelpRequest {
  readonly text: string;
  readonly hasBorder: boolean;
  /** The help window's position and size in cells, counted from 0. Whatever is left out follows from the text. */
  readonly place: Partial<Record<"row" | "column" | "height" | "width", number>>;
}

export interface FileRequest {
  readonly purpose: "open" | "save" | "overwrite" | "folder";
  /** File name patterns such as `*.xml`. Without any pattern, every file is listed. */
  readonly patterns: readonly string[];
  /** The absolute path of the folder to start in. The default is the folder of the last choice. */
  readonly folder?: string;
}

/** Where the cursor is in the field that has the focus. */
export interface CursorFacts {
  readonly field: Field;
  /** The cursor's line, counted from 1. */
  readonly line: number;
  readonly word: string;
  /** Whether the user has changed the field during this visit. */
  readonly isModified: boolean;
}

/** The windows of a session's forms. */
export interface FormWindows {
  /** The form that has the focus. */
  readonly focus: Instance | undefined;
  /** Paints a form as it is now, without handing it to the user. */
  show(instance: Instance): Promise<void>;
  /** Runs the structure editor until the user leaves the form; undefined if the instance was deleted. */
  edit(instance: Instance, options: EditOptions): Promise<EditOutcome | undefined>;
  /** Opens a non-modal form. `closed` is called when the user has left it. */
  open(
    instance: Instance,
    options: EditOptions,
    closed: (outcome: EditOutcome) => Promise<void>,
  ): Promise<void>;
  /** Takes the form off the screen, without any trigger. */
  close(instance: Instance): void;
  /** Acts as the ACCEPT or QUIT key does, with arguments for the form's trigger. Returns 0 if the form closed. */
  request(instance: Instance, request: "ACCEPT" | "QUIT", values: Value[]): Promise<number>;
  /** Takes effect when the user is next waited for. False if a modal form is in the way. */
  requestFocus(instance: Instance): boolean;
  /** Serves the non-modal forms until the last one has closed. */
  runForms(): Promise<void>;
  /** Tells a session that waits for a key that a message has been posted. */
  wake(): void;
  cursorIn(instance: Instance): CursorFacts | undefined;
}

/** What a session needs from a user at a screen. */
export interface UserInterface extends FormWindows {
  readonly messageFrame: MessageFrame;
  /** Whether the direction mode is Previous. */
  readonly isBackward: boolean;
  /** The name of the keyboard table. Setting it throws a UserError if there is no such table. */
  keyboard: string;
  readonly terminalType: string;
  /** Tells the user interface which session it serves, before any code runs. */
  attach?(session: Session): void;
  /** Asks the user a question, and returns the index of the reply. */
  ask(question: Question): Promise<number>;
  /** Shows the logon form. Gives undefined if the user quits it. */
  askLogon(request: LogonRequest): Promise<Logon | undefined>;
  help(request: HelpRequest): Promise<EditOutcome>;
  /** Gives an absolute path, or undefined if the user chose none. */
  chooseFile(instance: Instance, request: FileRequest): Promise<string | undefined>;
  /**
   * Opens the debugger on `frames`, the live stack of running modules. Returns undefined if this user may not debug.
   */
  openDebugger(session: Session, frames: Frame[]): Promise<Stepper | undefined>;
  /** Puts text and functions, written as in `macro`, in the input queue. */
  queueKeys(text: string, addsToFirstEntity?: boolean): void;
  /** Tells the user of something that the application lacks, without disturbing `$status` or the like. */
  notice(text: string): void;
  beep(): void;
  /** Draws the whole screen again. */
  refresh(): void;
  /** Lends the terminal to a child process while `work` runs. */
  suspend<Result>(work: () => Promise<Result>): Promise<Result>;
}

/** The environment that a session runs in, such as a terminal, a batch job or a test. */
export interface Host {
  /** Writes a line to the message frame. */
  putmess(text: string): void;
  /** Shows a text on the message line. */
  message(text: string, severity: Severity): void;
  /** Whether the user may reach nothing but the application and what its settings allow. */
  readonly isRestricted?: boolean;
  /** What the user has sent apart from the values of fields, such as the body of a request. */
  input?(): readonly string[];
  /** The user's screen; undefined in batch. */
  readonly userInterface?: UserInterface;
}
