import type { FormEditor } from "../form-editor.js";
import type { Key } from "../input.js";
import { keyHelp } from "../key-help.js";
import { viewText } from "../text-viewer.js";
import type { Commands } from "./command.js";
import { FIELD_COMMANDS } from "./fields.js";
import { FORM_COMMANDS } from "./form.js";
import { OCCURRENCE_COMMANDS } from "./occurrences.js";
import { paste, TEXT_COMMANDS, type } from "./text.js";

const COMMANDS: Commands = {
  ...FORM_COMMANDS,
  MESSAGE: {
    summary: "Show the message frame",
    run: ({ screen }) => viewText(screen, "Messages", screen.messageFrame, "end"),
  },
  KEY_HELP: {
    summary: "List the keys",
    run({ screen }) {
      const summaries = new Map(
        Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary]),
      );
      return viewText(
        screen,
        `Keys of the table ${screen.guide.table}`,
        keyHelp(screen.guide, summaries),
        "top",
      );
    },
  },
  ...OCCURRENCE_COMMANDS,
  ...FIELD_COMMANDS,
  ...TEXT_COMMANDS,
};

export async function handleKey(editor: FormEditor, key: Key): Promise<void> {
  const { screen } = editor;
  if (key.kind === "paste") return paste(editor, key.text);
  // A message stays while the user types the answer to it.
  if (key.kind === "function" || key.text === "\r") screen.messageLine = undefined;
  if (key.kind === "text") return type(editor, key.text);
  const command = COMMANDS[key.name];
  if (command) return command.run(editor);
  screen.showMessage(`^${key.name} is not available.`, "warning");
}
