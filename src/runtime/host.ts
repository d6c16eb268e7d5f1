import type { Field } from "../sources/structure.js";
import type { Instance } from "./instance.js";

/** `plain` is a message without a qualifier; `hint` is one that should not catch the eye. */
export type Severity = "plain" | "hint" | "info" | "warning" | "error";

export interface Question {
  readonly text: string;
  readonly title?: string;
  readonly replies: readonly string[];
}

/** What a session needs from a user at a screen. */
export interface UserInterface {
  /** Gives the index of the reply. */
  ask(question: Question): Promise<number>;
  /** Runs the structure editor until the user accepts or quits. */
  edit(instance: Instance, start: Field | undefined): Promise<"accept" | "quit">;
}

/** What stands around a session: a terminal, a batch job, a test. */
export interface Host {
  /** A line for the message frame. */
  putmess(text: string): void;
  /** A line for the message line. */
  message(text: string, severity: Severity): void;
  /** Undefined in batch. */
  readonly userInterface?: UserInterface;
}
