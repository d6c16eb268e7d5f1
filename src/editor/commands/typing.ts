// Typing and pasting, and the functions that change how typed text is entered.
import { ATTRIBUTES } from "../../values/attributes.js";
import { applyCase } from "../../values/field-syntax.js";
import { hasProfileCharacters, NEWLINE } from "../../values/gold.js";
import { baseTypeOf } from "../../values/value.js";
import { FocusVeto, refuse } from "../active-path.js";
import { composedCharacter } from "../compose.js";
import { askLine } from "../dialogs/line-prompt.js";
import {
  attributesOf,
  columnsOf,
  fieldText,
  insert,
  lineEnd,
  lineStart,
  slice,
  remove,
  selectionOf,
  textOf,
  withAttributes,
  type FieldText,
} from "../field-text.js";
import type { FormEditor } from "../form-editor.js";
import { textKey } from "../input.js";
import { keepingZoom, type Command, type Commands } from "./command.js";
import { stepField } from "./fields.js";
import { hasTrigger } from "./form.js";
import { moveOn } from "./rows.js";

const REPLACED_TYPES = ["numeric", "float", "date", "time", "datetime"];
const LAST_CODE_POINT = 0x10ffff;

export const TYPING_COMMANDS: Commands = keepingZoom({
  INS_OVER: {
    summary: "Switch between insert and overstrike",
    run: ({ screen }) => void (screen.overstrike = !screen.overstrike),
  },
  BOLD: togglingAttribute("Bold", ATTRIBUTES.bold, "NBLD"),
  ITALIC: togglingAttribute("Italic", ATTRIBUTES.italic, "NITA"),
  UNDERLINE: togglingAttribute("Underline", ATTRIBUTES.underline, "NUND"),
  COMPOSE: { summary: "Compose a character from two: ' and e give é", run: compose },
  FONT: { summary: "Type a character by its Unicode number", run: typeByNumber },
  FRAME: { summary: "Draw a frame around this line, or the selected lines", run: drawFrame },
});

/**
 * Types a character. Enter breaks a line in a multi-line field, chooses in a field that cannot be edited, and otherwise
 * moves on.
 */
export async function type(editor: FormEditor, text: string): Promise<void> {
  const { unifield } = editor;
  if (text !== NEWLINE) return typeCharacter(editor, text);
  if (breaksLines(editor)) return insertText(editor, text);
  if (editor.zoom) return editor.perform("ACCEPT");
  if (!unifield.isEditable && hasTrigger(editor, "DETAIL")) return editor.perform("DETAIL");
  return moveOn(editor);
}

export function breaksLines(editor: FormEditor): boolean {
  return hasLines(editor) && editor.unifield.isEditable;
}

/** No character of a paste is a command, or a GOLD character. */
export function paste(editor: FormEditor, text: string): Promise<void> {
  const lines = text.split(/\r\n|\r|\n/).map((line) => line.replace(/\p{Cc}/gu, " "));
  return insertText(editor, lines.join(NEWLINE));
}

/** Inserts text at the cursor, replacing any selection. */
export async function insertText(
  editor: FormEditor,
  text: string,
  overstrike: boolean = false,
): Promise<void> {
  const { unifield } = editor;
  const fitted = hasLines(editor) ? text : text.replace(/(?<!\r)\r+$/, "").replaceAll(NEWLINE, " ");
  if (fitted === "") return;
  const replaces = replacesValue(editor);
  await unifield.change((current) => {
    const selection = replaces ? ([0, current.characters.length] as const) : selectionOf(current);
    const rest = selection ? remove(current, selection) : current;
    return insert(rest, applyCase(fitted, unifield.syntax), overstrike && !selection);
  });
}

/** In the modern style, a number, date or time is typed anew, unless the user moves into the old one first. */
function replacesValue({ screen, unifield, field }: FormEditor): boolean {
  return screen.isModern && unifield.isUntouched && REPLACED_TYPES.includes(baseTypeOf(field.type));
}

export function isOverstriking({ screen, unifield }: FormEditor): boolean {
  return screen.overstrike !== unifield.syntax.flags.has("OVS");
}

/** Whether `typeCharacter` would now change the field's text and nothing else. */
export function typesOnlyText(editor: FormEditor): boolean {
  const { unifield, modifiedMark } = editor;
  const mayLoseStar = modifiedMark.look === "star" && isOverstriking(editor);
  const isQuiet = unifield.isAmidChange || (modifiedMark.look === "word" && unifield.startsQuietly);
  return isQuiet && !unifield.syntax.flags.has("JMP") && !mayLoseStar;
}

async function typeCharacter(editor: FormEditor, character: string): Promise<void> {
  if (await passesOn(editor, character)) return;
  const { unifield } = editor;
  const styled = textOf({ characters: [withAttributes(character, unifield.attributes)] });
  await editor.modifiedMark.whileTyping(unifield, () =>
    insertText(editor, styled, isOverstriking(editor)),
  );
  if (unifield.syntax.flags.has("JMP") && !editor.zoom && isFull(editor))
    await stepField(editor, 1);
}

/** A startModification trigger that sets `$prompt` sends the character to that field, but only once. */
async function passesOn(editor: FormEditor, character: string): Promise<boolean> {
  const { instance, unifield, isPassingCharacter } = editor;
  editor.isPassingCharacter = false;
  await unifield.start();
  if (isPassingCharacter || !instance.prompt || instance.prompt === unifield.field) return false;
  editor.isPassingCharacter = true;
  editor.screen.keys.prepend([textKey(character)]);
  return true;
}

/** Whether the field's text has reached its maximum length. A search profile may be longer than any value. */
function isFull({ unifield: { text, syntax }, field, textSize }: FormEditor): boolean {
  const limit = syntax.maximumLength ?? (field.packing.size || textSize.width);
  return text.cursor >= limit && !hasProfileCharacters(textOf(text));
}

function hasLines({ textSize, field, unifield }: FormEditor): boolean {
  return (
    textSize.height > 1 && baseTypeOf(field.type) === "string" && !unifield.syntax.flags.has("NCR")
  );
}

/** Makes a command that toggles an attribute of the selection, or else of what is typed next. */
function togglingAttribute(name: string, attribute: number, forbidding: string): Command {
  return {
    summary: `${name} on or off`,
    async run({ unifield, field, instance }) {
      if (baseTypeOf(field.type) !== "string" || unifield.syntax.flags.has(forbidding))
        refuse(instance, `${name} is not allowed in this field.`);
      if (selectionOf(unifield.text)) await unifield.change((text) => toggled(text, attribute));
      else unifield.attributes ^= attribute;
    },
  };
}

function toggled(text: FieldText, attribute: number): FieldText {
  const [start, end] = selectionOf(text) ?? [0, 0];
  const isOn = attributesOf(text.characters[start] ?? "") & attribute;
  const characters = text.characters.map((character, index) => {
    const others = attributesOf(character) & ~attribute;
    const isSelected = index >= start && index < end;
    return isSelected ? withAttributes(character, isOn ? others : others | attribute) : character;
  });
  return { characters, cursor: text.cursor };
}

async function compose(editor: FormEditor): Promise<void> {
  const { screen, instance } = editor;
  let pair = "";
  while (fieldText(pair).characters.length < 2) {
    screen.showMessage(`Compose, from two characters: ${pair}`, "plain");
    const key = await screen.readKey();
    screen.messageLine = undefined;
    if (key.kind !== "text") throw new FocusVeto();
    pair += key.text;
  }
  const character = composedCharacter(pair);
  await typeCharacter(
    editor,
    character ?? refuse(instance, `No character is composed of ${pair}.`),
  );
}

async function typeByNumber(editor: FormEditor): Promise<void> {
  const answer = await askLine(editor.screen, "Unicode number, such as 20AC");
  if (!answer) return;
  const code = parseInt(/^(?:u\+?)?([0-9a-f]+)$/i.exec(answer.trim())?.[1] ?? "", 16);
  const character = code <= LAST_CODE_POINT ? String.fromCodePoint(code) : "";
  if (!/^\P{C}$/u.test(character)) refuse(editor.instance, `${answer} is no character's number.`);
  await typeCharacter(editor, character);
}

async function drawFrame(editor: FormEditor): Promise<void> {
  if (!hasLines(editor)) refuse(editor.instance, "A frame needs a text field of several lines.");
  await editor.unifield.change((text) => {
    const [from, to] = selectionOf(text) ?? [text.cursor, text.cursor];
    const range = [lineStart({ ...text, cursor: from }), lineEnd({ ...text, cursor: to })] as const;
    const lines = slice(text, range).split(NEWLINE);
    const widthOf = (line: string): number => columnsOf(fieldText(line).characters);
    const width = Math.max(...lines.map(widthOf));
    const edge = "─".repeat(width + 2);
    const sides = lines.map((line) => `│ ${line}${" ".repeat(width - widthOf(line))} │`);
    return insert(remove(text, range), [`┌${edge}┐`, ...sides, `└${edge}┘`].join(NEWLINE), false);
  });
}
