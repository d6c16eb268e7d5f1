// Dispatches each key to its command in a form.
import { ownersOf } from "../../runtime/forms/call-up.js";
import { EditorState } from "../../runtime/forms/editor-state.js";
import { NEWLINE } from "../../values/gold.js";
import { refuse } from "../active-path.js";
import { narrowingKey } from "../browsing/narrowing.js";
import { keyHelp } from "../dialogs/key-help.js";
import { viewText } from "../dialogs/text-viewer.js";
import type { Actions, FormEditor } from "../form-editor.js";
import { FUNCTION_CODES } from "../functions.js";
import type { Point } from "../grid.js";
import {
  LINE_BREAK_ACCELERATOR,
  textKey,
  type Click,
  type Drag,
  type Keystroke,
  type Shortcut,
} from "../input.js";
import { MENU_COMMANDS, runAccelerator } from "../menus/index.js";
import { UndoHistory } from "../undo-history.js";
import { handleDrag } from "../widgets/dragging.js";
import { clickHeader, GRID_COMMANDS } from "../widgets/grid-headers.js";
import { canFocus, widgetClick, widgetKey } from "../widgets/index.js";
import { runAccessKey } from "./access-keys.js";
import { prepare } from "./aftermath.js";
import { BROWSING_COMMANDS } from "./browsing.js";
import type { Commands } from "./command.js";
import { FIELD_COMMANDS } from "./fields.js";
import { fireUserKey, FORM_COMMANDS } from "./form.js";
import { clickScreen, focusAt, placeCursor, selectRows } from "./mouse.js";
import { OCCURRENCE_COMMANDS } from "./occurrences.js";
import { OUTSIDE_COMMANDS } from "./outside.js";
import { isTable, MOVE_ON, moveOn, pasteTable } from "./rows.js";
import { SCREEN_FUNCTIONS, SERVICE_COMMANDS } from "./services.js";
import { TEXT_COMMANDS } from "./text.js";
import { breaksLines, paste, type, TYPING_COMMANDS } from "./typing.js";
import { beginUndoStep, Removals, UNDO_COMMANDS } from "./undo.js";
import { WHILE_ZOOMED, ZOOM_COMMANDS } from "./zoom.js";

type UserEvent = Keystroke | Click | Drag | Shortcut;

const COMMANDS: Commands = {
  ...BROWSING_COMMANDS,
  ...UNDO_COMMANDS,
  [MOVE_ON]: { summary: "Move on", run: moveOn },
  ...FORM_COMMANDS,
  ...MENU_COMMANDS,
  KEY_HELP: { summary: "List the keys", keepsZoom: true, run: listKeys },
  ...OCCURRENCE_COMMANDS,
  ...GRID_COMMANDS,
  ...FIELD_COMMANDS,
  ...TEXT_COMMANDS,
  ...TYPING_COMMANDS,
  ...ZOOM_COMMANDS,
  ...OUTSIDE_COMMANDS,
  ...SERVICE_COMMANDS,
};

/** The functions that may pan the form away from the cursor. */
const PANNING = /^CURSOR_(UP|DOWN|FAST_)/;

const RUBBING = /^(RUB|REM)_(SEL_)?CHAR$/;

export const ACTIONS: Actions = {
  perform,
  click: clickPicture,
  canFocus,
  prepare,
};

export async function handleEvent(editor: FormEditor, event: UserEvent): Promise<void> {
  const history = editor.instance.part(UndoHistory);
  const isTyping = event.kind === "function" ? RUBBING.test(event.name) : event.kind === "text";
  if (!isTyping) history.endTyping();
  try {
    await dispatch(editor, event);
  } finally {
    if (!isTyping) history.endTyping();
    for (const form of editor.forms.reachable)
      if (form.instance.part(Removals).restoreRefused()) form.path.reset();
  }
}

async function dispatch(editor: FormEditor, event: UserEvent): Promise<void> {
  if (event.kind === "drag") return handleDrag(editor, event);
  if (event.kind === "shortcut") return handleShortcut(editor, event);
  // A message stays while the user types the answer to it.
  if (event.kind === "click" || event.kind === "function" || event.text === NEWLINE) {
    editor.screen.messageLine = undefined;
    editor.modifiedMark.endTyping();
  }
  if (event.kind === "click") return clickScreen(editor, event);
  if (event.kind !== "function" || !PANNING.test(event.name)) editor.viewport.returnToCursor();
  editor.instance.session.part(EditorState).lastCharacter = codeOf(event);
  return handleKey(editor, event);
}

async function handleKey(editor: FormEditor, key: Keystroke): Promise<void> {
  if (!editor.zoom && (await widgetKey(editor, key))) return;
  if (editor.screen.isModern && (await narrowingKey(editor, key))) return;
  if (key.kind === "paste")
    return (isTable(editor, key.text) ? pasteTable : paste)(editor, key.text);
  if (key.kind === "text") return type(editor, key.text);
  if (key.name === "USER_KEY") beginUndoStep(editor);
  return key.name === "USER_KEY"
    ? fireUserKey(editor, key.userKey ?? {})
    : perform(editor, key.name);
}

async function perform(editor: FormEditor, name: string): Promise<void> {
  const { instance, zoom } = editor;
  const whileZoomed = zoom && WHILE_ZOOMED[name];
  if (whileZoomed) return whileZoomed(editor);
  const command = COMMANDS[name] ?? refuse(instance, `^${name} is not available.`);
  if (zoom && !command.keepsZoom) refuse(instance, "Leave the zoomed field first.");
  await command.run(editor);
}

async function handleShortcut(editor: FormEditor, shortcut: Shortcut): Promise<void> {
  const { screen, instance } = editor;
  const { accelerators, userKey, otherwise } = shortcut;
  if (accelerators.includes(LINE_BREAK_ACCELERATOR) && editor.placement && breaksLines(editor))
    return dispatch(editor, textKey(NEWLINE));
  const isUserKey = userKey !== undefined && ownersOf(instance, "USERKEY").length > 0;
  for (const name of editor.zoom ? [] : accelerators) {
    if (await runAccelerator(editor, name)) return;
    // A key that is both a label's access key and a user key does both.
    if ((await runAccessKey(editor, name)) && !isUserKey) return;
  }
  if (!isUserKey) return screen.keys.prepend(otherwise);
  await handleEvent(editor, { kind: "function", name: "USER_KEY", userKey: { text: userKey } });
}

async function clickPicture(
  editor: FormEditor,
  point: Point,
  { count, modifiers = 0 }: Click,
): Promise<void> {
  if (await clickHeader(editor, point, modifiers)) return;
  const before = editor.placement?.row;
  const at = await focusAt(editor, point);
  if (at) selectRows(editor, before, modifiers);
  if (!at || (await widgetClick(editor, at, count))) return;
  placeCursor(editor, at);
  if (count > 1) await perform(editor, "DETAIL");
}

/** Returns a key's code for `$char`. */
function codeOf(key: Keystroke): number {
  if (key.kind !== "function") return key.text.codePointAt(0) ?? 0;
  return key.userKey?.code ?? FUNCTION_CODES.get(key.name)?.[1] ?? 0;
}

function listKeys({ screen }: FormEditor): Promise<void> {
  const summaries = new Map([
    ...Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary] as const),
    ...Object.entries(SCREEN_FUNCTIONS),
  ]);
  const { guide } = screen;
  return viewText(screen, `Keys of the table ${guide.table}`, keyHelp(guide, summaries), "top");
}
