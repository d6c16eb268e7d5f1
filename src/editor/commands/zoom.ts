// The functions that show a field enlarged, and what leaving means while it is.
import { ask } from "../dialogs/question.js";
import { textOf } from "../field-text.js";
import type { FormEditor } from "../form-editor.js";
import { Zoom } from "../zoom.js";
import { keepingZoom, type Commands } from "./command.js";
import { insertText } from "./typing.js";

export const ZOOM_COMMANDS: Commands = keepingZoom({
  ZOOM: {
    summary: "Zoom the field: larger, largest, back",
    run(editor) {
      const { zoom } = editor;
      if (zoom?.isFull) endZoom(editor);
      else startZoom(editor).isFull = zoom !== undefined;
    },
  },
  QUICK_ZOOM: {
    summary: "Zoom the field to the whole screen",
    run: (editor) => void (startZoom(editor).isFull = true),
  },
  RULER: {
    summary: "Zoom the field, with a ruler of its columns",
    run(editor) {
      const zoom = startZoom(editor);
      zoom.showsRuler = !zoom.showsRuler;
    },
  },
  VIEW: {
    summary: "Show or hide spaces, tabs and line breaks",
    run: ({ screen }) => void (screen.viewMode = !screen.viewMode),
  },
});

/** What these functions do instead while a field is zoomed. */
export const WHILE_ZOOMED: Readonly<Record<string, (editor: FormEditor) => Promise<void> | void>> =
  {
    ACCEPT: endZoom,
    CANCEL: endZoom,
    QUIT: abandonZoom,
    NEXT_FIELD: (editor) => insertText(editor, "\t"),
  };

function startZoom(editor: FormEditor): Zoom {
  editor.unifield.scroll = 0;
  return (editor.zoom ??= new Zoom(editor.screen, editor.unifield.text));
}

function endZoom(editor: FormEditor): void {
  editor.unifield.scroll = 0;
  editor.zoom = undefined;
}

async function abandonZoom(editor: FormEditor): Promise<void> {
  const { unifield, screen, zoom } = editor;
  if (zoom && textOf(zoom.original) !== textOf(unifield.text)) {
    const text = "Lose what was changed in the zoomed field?";
    if ((await ask(screen, { text, replies: ["Yes", "No"] })) !== 0) return;
    await unifield.change(() => zoom.original);
  }
  endZoom(editor);
}
