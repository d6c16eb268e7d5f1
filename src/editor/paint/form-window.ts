import { choice, property } from "../../sources/definitions.js";
import { idPart, List, valuePart } from "../../values/list.js";
import { boxAround, drawBox } from "../box.js";
import { nearestOwner } from "../commands/form.js";
import type { FormEditor } from "../form-editor.js";
import type { Grid, Point, Rectangle, Size } from "../grid.js";
import type { Hint } from "../hints.js";
import type { Window } from "../screen.js";
import { isEditable } from "../unifield.js";
import { paintPicture } from "./picture.js";
import { paintStatus, STATUS_WIDTH } from "./status.js";

const DATA_HINTS: readonly Hint[] = [
  { name: "RETRIEVE", label: "Search" },
  { name: "STORE", label: "Store" },
  { name: "CLEAR", label: "Clear" },
];
const LEAVING_HINTS: readonly Hint[] = [
  { name: "ACCEPT", label: "Accept" },
  { name: "QUIT", label: "Quit" },
  { name: "KEY_HELP", label: "Keys" },
];

/** A form on the screen: its border, title and status line, and as much of its picture as fits. */
export class FormWindow implements Window {
  readonly fillsScreen: boolean;
  /** The picture's cell that is at the top left. */
  private origin: Point = { row: 0, column: 0 };

  constructor(private readonly editor: FormEditor) {
    this.fillsScreen = choice(editor.instance.component.definition, "window") !== "popup";
  }

  get hints(): readonly Hint[] {
    const { instance, placement } = this.editor;
    const own = property(instance.component.definition, "hints");
    const hints = own
      ? List.parse(own)
          .items()
          .map((item) => ({ name: idPart(item), label: valuePart(item) }))
      : [
          { name: "DETAIL", label: "Detail" },
          ...DATA_HINTS.filter(({ name }) => this.handles(name)),
          ...LEAVING_HINTS,
        ];
    return hints.filter(
      ({ name }) => name !== "DETAIL" || (placement && nearestOwner(this.editor, name)),
    );
  }

  paint(grid: Grid, room: Size, isOnTop: boolean): void {
    const { editor } = this;
    const { definition } = editor.instance.component;
    const title = property(definition, "title") ?? definition.name;
    const picture = paintPicture(editor);
    const content = { width: Math.max(picture.width + 1, STATUS_WIDTH), height: picture.height };
    const box = this.fillsScreen ? { row: 0, column: 0, ...room } : boxAround(content, title, room);
    // A picture as wide as the screen is worth more than the sides of its border.
    const margin = picture.width <= box.width - 2 ? 1 : 0;
    const inside = {
      row: box.row + 1,
      column: box.column + margin,
      width: box.width - 2 * margin,
      height: box.height - 2,
    };
    drawBox(grid, box, title, editor.screen.theme, margin > 0);
    const view = this.follow(picture, inside);
    grid.copy(picture, view, inside);
    if (editor.placement) paintStatus(grid, box, editor, isOnTop);
    const { cursor } = picture;
    grid.cursor =
      cursor && isEditable(editor.field)
        ? {
            row: inside.row + cursor.row - view.row,
            column: inside.column + cursor.column - view.column,
          }
        : undefined;
  }

  /** The part of the picture to show: moved no further than it takes to keep the current field in view. */
  private follow(picture: Grid, inside: Size): Rectangle {
    const width = Math.max(Math.min(inside.width, picture.width), 0);
    const height = Math.max(Math.min(inside.height, picture.height), 0);
    const area = this.editor.placement?.area;
    let { row, column } = this.origin;
    for (const target of [area, picture.cursor && { ...picture.cursor, width: 1, height: 1 }]) {
      if (!target) continue;
      row = Math.min(Math.max(row, target.row + target.height - height), target.row);
      column = Math.min(Math.max(column, target.column + target.width - width), target.column);
    }
    this.origin = {
      row: Math.min(row, picture.height - height),
      column: Math.min(column, picture.width - width),
    };
    return { ...this.origin, width, height };
  }

  private handles(trigger: string): boolean {
    const { instance } = this.editor;
    return (
      instance.component.structure.entities.some(({ inDatabase }) => inDatabase) &&
      instance.findTrigger(trigger) !== undefined
    );
  }
}
