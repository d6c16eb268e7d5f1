import type { FormEditor } from "../form-editor.js";

/** What a structure editor function does, and how the list of keys describes it. */
export interface Command {
  readonly summary: string;
  run(editor: FormEditor): Promise<void> | void;
}

/** By function name, in the order that the list of keys shows them. */
export type Commands = Readonly<Record<string, Command>>;
