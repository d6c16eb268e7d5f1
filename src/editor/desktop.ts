import type { Host, Question, Severity, UserInterface } from "../runtime/host.js";
import type { Instance } from "../runtime/instance.js";
import type { Field } from "../sources/structure.js";
import { handleKey } from "./commands/index.js";
import { FormEditor } from "./form-editor.js";
import { FormWindow } from "./paint/form-window.js";
import { ask } from "./question.js";
import type { Screen } from "./screen.js";

/** The host of a session that has a user: it answers the runtime with windows on a screen. */
export class Desktop implements Host, UserInterface {
  readonly userInterface: UserInterface = this;

  constructor(private readonly screen: Screen) {}

  putmess(text: string): void {
    this.screen.log(text);
  }

  message(text: string, severity: Severity): void {
    this.screen.showMessage(text, severity);
  }

  ask(question: Question): Promise<number> {
    return ask(this.screen, question);
  }

  edit(instance: Instance, start: Field | undefined): Promise<"accept" | "quit"> {
    const { screen } = this;
    const editor = new FormEditor(screen, instance, start);
    return screen.open(new FormWindow(editor), async () => {
      await editor.start();
      while (!editor.outcome) {
        const key = await screen.readKey();
        await editor.attempt(() => handleKey(editor, key));
      }
      return editor.outcome;
    });
  }
}
