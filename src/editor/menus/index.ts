// The menu functions that the structure editor calls.
import { fireAt, ownersOf } from "../../runtime/forms/call-up.js";
import { entriesOf, type MenuEntry } from "../../runtime/forms/menus/entries.js";
import { Menus } from "../../runtime/forms/menus/menus.js";
import type { Instance } from "../../runtime/instances/instance.js";
import { property, type MenuDefinition } from "../../sources/definitions.js";
import { ProcError } from "../../values/proc-error.js";
import type { Commands } from "../commands/command.js";
import type { FormEditor } from "../form-editor.js";
import type { Grid } from "../grid.js";
import { textKey } from "../input.js";
import { accessKeyOf } from "../widgets/drawing.js";
import { screenArea } from "../widgets/pop-up.js";
import { barSettings, paintBar } from "./bar.js";
import { MenuWindow, type MenuResult } from "./menu-window.js";
import { canChoose } from "./panel.js";

/** A form's menu bar, as its preDisplay triggers last left it. */
class ShownBar {
  static readonly partOf = "instance";
  menu: MenuDefinition | undefined;
  entries: readonly MenuEntry[] = [];
}

export const MENU_COMMANDS: Commands = {
  PULLDOWN: { summary: "Go to the menu bar", run: pullDown },
};

export function hasMenuBar(editor: FormEditor): boolean {
  return barsOf(editor).length > 0;
}

export function paintMenuBar(grid: Grid, editor: FormEditor): void {
  paintBar(grid, editor, shownBar(editor).entries);
}

/** Fires the preDisplay triggers of a bar that has not been shown yet. */
export async function prepareMenuBar(editor: FormEditor): Promise<void> {
  const menus = menusOf(editor.instance);
  menus.activateBar = async () => {
    const bar = menus.applicationBar;
    if (!bar) throw new ProcError("UPROCERR_MENU", "The application has no menu bar");
    const active = editor.forms.active ?? editor;
    return finish(active, await activate(active, bar));
  };
  const [bar] = barsOf(editor);
  if (bar && bar !== shownBar(editor).menu) await refresh(editor, bar);
}

export async function menuBarClick(editor: FormEditor, column: number): Promise<void> {
  const [bar] = barsOf(editor);
  if (bar) await finish(editor, await activate(editor, bar, column));
}

/** Opens the pop-up menu of the field, or of what is around it. False if there is none. */
export async function openPopupMenu(editor: FormEditor): Promise<boolean> {
  const menu = popupMenuOf(editor);
  if (!menu) return false;
  const area = editor.placement?.area ?? { row: 0, column: 0, width: 1 };
  const anchor = screenArea(editor, { ...area, height: 1 });
  await finish(
    editor,
    await new MenuWindow(editor).popUp(await entriesOf(editor.instance, menu), anchor),
  );
  return true;
}

/** Chooses the menu item that has this logical accelerator. Returns false if no item has it. */
export async function runAccelerator(editor: FormEditor, name: string): Promise<boolean> {
  const visited = new Set<object>();
  const search = async (entries: readonly MenuEntry[]): Promise<MenuEntry | undefined> => {
    for (const entry of entries) {
      if (entry.accelerator?.toLowerCase() === name.toLowerCase()) return entry;
      if (entry.kind !== "submenu" || entry.disabled || visited.has(entry.identity)) continue;
      visited.add(entry.identity);
      const found = await search(await entry.open());
      if (found) return found;
    }
    return undefined;
  };
  for (const menu of [popupMenuOf(editor) ?? [], barsOf(editor)].flat()) {
    const entry = await search(await entriesOf(editor.instance, menu));
    if (!entry) continue;
    if (canChoose(entry)) await finish(editor, entry);
    else editor.screen.display.beep();
    return true;
  }
  return false;
}

/** Opens the menu of the bar whose text has the access key. False if none has. */
export async function openMarkedMenu(
  editor: FormEditor,
  isMarked: (text: string) => boolean,
): Promise<boolean> {
  const [bar] = barsOf(editor);
  const entry = bar && shownBar(editor).entries.find(({ text }) => isMarked(text));
  if (!bar || !entry) return false;
  editor.screen.keys.prepend([textKey(accessKeyOf(entry.text) ?? "")]);
  await finish(editor, await activate(editor, bar));
  return true;
}

/** The first ^PULLDOWN goes to the form's bar, and another from there to the application's. */
async function pullDown(editor: FormEditor): Promise<void> {
  const { instance } = editor;
  const own = menusOf(instance).declaredBar(editor.outermost.instance);
  const outcome = own ? await activate(editor, own) : "again";
  if (outcome !== "again") return void (await finish(editor, outcome));
  const bar = barsOf(editor).find((other) => other !== own);
  const [handler] = ownersOf(instance, "PULLDOWN");
  if (handler && barSettings(editor).firesTrigger && (bar || !own))
    await fireAt(handler, "PULLDOWN");
  else if (bar) await finish(editor, await activate(editor, bar));
  else if (!own) instance.session.message("This form has no menu bar.", "hint");
}

async function activate(
  editor: FormEditor,
  bar: MenuDefinition,
  column?: number,
): Promise<MenuResult> {
  await refresh(editor, bar);
  return new MenuWindow(editor, shownBar(editor).entries).fromBar(column);
}

async function refresh(editor: FormEditor, bar: MenuDefinition): Promise<void> {
  const shown = shownBar(editor);
  shown.menu = bar;
  shown.entries = await entriesOf(editor.instance, bar);
}

async function finish(editor: FormEditor, outcome: MenuResult): Promise<number> {
  if (typeof outcome === "string") return 0;
  await editor.tryDeformat();
  return outcome.choose();
}

/** The form's own bar comes first. A pop-up form is a dialog, which the application's bar is not for. */
function barsOf(editor: FormEditor): MenuDefinition[] {
  const { instance } = editor.outermost;
  const menus = menusOf(instance);
  const bars = [
    menus.declaredBar(instance),
    editor.outermost.isPopup ? undefined : menus.applicationBar,
  ];
  return bars.filter((bar) => bar !== undefined);
}

function popupMenuOf({ instance, placement }: FormEditor): MenuDefinition | undefined {
  const field = placement?.field;
  const { shell } = instance.session.instances;
  const owners = [field, field?.entity, instance.component.definition, shell?.component.definition];
  const name = owners.map((owner) => owner && property(owner, "popupmenu")).find(Boolean);
  return name ? menusOf(instance).finder(instance)(name) : undefined;
}

function shownBar(editor: FormEditor): ShownBar {
  return editor.outermost.instance.part(ShownBar);
}

function menusOf({ session }: Instance): Menus {
  return session.part(Menus);
}
