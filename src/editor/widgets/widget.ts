import type { FormEditor } from "../form-editor.js";
import type { Grid, Point } from "../grid.js";
import type { Hint } from "../hints.js";
import type { WidgetView } from "./view.js";

export const ENTER = "\r";
export const SPACE = " ";

/** A key as a widget sees it: the name of an editor function, or else one typed character. */
export interface Stroke {
  readonly name?: string;
  readonly character?: string;
}

/** An item of a tree, or a whole picture. */
export interface DraggedItem {
  readonly value: string;
  /** What a trigger is told of the item when something is dropped on it. */
  readonly valueAsTarget: string;
  /** The number that the properties of the item's type end in. */
  readonly typeNumber?: number;
}

/** Whether the widget has used the key or the click. */
export type Handled = boolean | Promise<boolean>;

/** How one kind of widget looks and behaves. A widget is stateless; whatever it remembers is in the view's `state`. */
export interface Widget {
  /** Whether the widget's text is edited like a Unifield's. In other widgets, the editing keys do nothing. */
  readonly isText?: boolean;
  paint(view: WidgetView, grid: Grid, paintForm: (editor: FormEditor) => Grid): void;
  key?(view: WidgetView, stroke: Stroke): Handled;
  /** `at` is relative to the widget's area, and `count` is 2 for a double click. */
  click?(view: WidgetView, at: Point, count: number): Handled;
  /** Handles a drag that begins and ends in this widget, if that is no drag of an item. */
  drag?(view: WidgetView, from: Point, to: Point): Handled;
  /** Returns what can be dragged from this cell, or be dropped on. */
  itemAt?(view: WidgetView, at: Point): DraggedItem | undefined;
  canFocus?(view: WidgetView): boolean;
  hints?(view: WidgetView): readonly Hint[];
  /** Does whatever has to wait, after each command and before the widget is painted. */
  prepare?(view: WidgetView): Promise<void>;
}

/** Waits for the action that a key started, and reports the key as used. */
export async function used(action: Promise<unknown> | undefined): Promise<true> {
  await action;
  return true;
}
