// Typing, and the functions that move through and change the text of a field.
import { applyCase } from "../../values/field-syntax.js";
import { NEWLINE } from "../../values/gold.js";
import {
  insert,
  lineEnd,
  lineStart,
  nextCharacter,
  nextWord,
  previousCharacter,
  previousWord,
  remove,
  textEnd,
  textStart,
  type Motion,
} from "../field-text.js";
import type { FormEditor } from "../form-editor.js";
import { isEditable } from "../unifield.js";
import type { Command, Commands } from "./command.js";
import { stepField } from "./fields.js";
import { FORM_COMMANDS, nearestOwner } from "./form.js";

export const TEXT_COMMANDS: Commands = {
  INS_OVER: {
    summary: "Switch between insert and overstrike",
    run: ({ screen }) => void (screen.overstrike = !screen.overstrike),
  },
  CURSOR_RIGHT: moving("Next character", nextCharacter),
  NEXT_CHAR: moving("Next character", nextCharacter),
  CURSOR_LEFT: moving("Previous character", previousCharacter),
  PREV_CHAR: moving("Previous character", previousCharacter),
  NEXT_WORD: moving("Next word", nextWord),
  PREV_WORD: moving("Previous word", previousWord),
  BEGIN_LINE: moving("Start of the line", lineStart),
  END_LINE: moving("End of the line", lineEnd),
  FIRST_TEXT: moving("Start of the field", textStart),
  LAST_TEXT: moving("End of the field", textEnd),
  RUB_CHAR: removing("Remove the character to the left", "CHAR", previousCharacter),
  REM_CHAR: removing("Remove the character", "CHAR", nextCharacter),
  REM_WORD: removing("Remove the rest of the word", "WORD", nextWord),
  REM_LINE: removing("Remove the rest of the line", "LINE", lineEnd),
  REM_FIELD: {
    summary: "Empty the field",
    run(editor) {
      editor.unifield.moveCursor(0);
      return removeText(editor, "FIELD", textEnd);
    },
  },
  INS_CHAR: inserting("Insert the removed character", "CHAR"),
  INS_WORD: inserting("Insert the removed word", "WORD"),
  INS_LINE: inserting("Insert the removed line", "LINE"),
  INS_FIELD: inserting("Insert the removed field", "FIELD"),
};

/** Enter breaks a line where there are several, chooses what cannot be edited, and otherwise moves on. */
export async function type(editor: FormEditor, text: string): Promise<void> {
  if (text !== NEWLINE) return insertText(editor, text, editor.screen.overstrike);
  if (!isEditable(editor.field) && nearestOwner(editor, "DETAIL"))
    return FORM_COMMANDS.DETAIL?.run(editor);
  return hasLines(editor) && isEditable(editor.field)
    ? insertText(editor, text, false)
    : stepField(editor, 1);
}

export function paste(editor: FormEditor, text: string): Promise<void> {
  const lines = text.split(/\r\n|\r|\n/).map((line) => line.replace(/\p{Cc}/gu, " "));
  return insertText(
    editor,
    hasLines(editor) ? lines.join(NEWLINE) : lines.join(" ").trimEnd(),
    false,
  );
}

function hasLines({ placement }: FormEditor): boolean {
  return (placement?.area.height ?? 1) > 1;
}

function insertText(
  { unifield, field }: FormEditor,
  text: string,
  overstrike: boolean,
): Promise<void> {
  return unifield.change((current) => insert(current, applyCase(text, field.syntax), overstrike));
}

async function removeText(
  { unifield, screen }: FormEditor,
  buffer: string,
  motion: Motion,
): Promise<void> {
  const { removed } = remove(unifield.text, motion);
  if (removed === "") return;
  await unifield.change((current) => remove(current, motion).text);
  screen.removedText.set(buffer, removed);
}

function moving(summary: string, motion: Motion): Command {
  return { summary, run: ({ unifield }) => unifield.moveCursor(motion(unifield.text)) };
}

function removing(summary: string, buffer: string, motion: Motion): Command {
  return { summary, run: (editor) => removeText(editor, buffer, motion) };
}

function inserting(summary: string, buffer: string): Command {
  return {
    summary,
    async run(editor) {
      const text = editor.screen.removedText.get(buffer);
      if (text) await insertText(editor, text, false);
    },
  };
}
