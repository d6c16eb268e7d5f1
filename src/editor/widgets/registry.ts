import { OutputLines } from "../../runtime/forms/widgets/output-box.js";
import type { WidgetKind } from "../../runtime/forms/widgets/widget-types.js";
import { paintUnifield } from "../paint/unifield.js";
import { button, checkBox, hyperlink } from "./buttons.js";
import { formContainer } from "./containers.js";
import { oneLine } from "./drawing.js";
import { meter, slider, spinButton } from "./gauges.js";
import { html } from "./html/widget.js";
import { comboBox, dropDownList, listBox, radioGroup } from "./lists.js";
import { tabs } from "./tabs.js";
import { tree } from "./tree.js";
import type { WidgetView } from "./view.js";
import type { Widget } from "./widget.js";

const unifield: Widget = {
  isText: true,
  paint(view, grid) {
    const { editor, placement, hasFocus, area } = view;
    paintUnifield(grid, editor, placement, view.style(), hasFocus);
    if (view.flag("nodisplay")) grid.fill(area, view.style());
  },
};

const outputBox: Widget = {
  ...unifield,
  paint(view, grid, paintForm) {
    const { lines, hasOwnLines } = OutputLines.of(view.look);
    if (!hasOwnLines) return unifield.paint(view, grid, paintForm);
    const { area } = view;
    grid.fill(area, view.style());
    for (const [index, line] of lines.slice(-area.height).entries())
      grid.write(
        { row: area.row + index, column: area.column },
        oneLine(line),
        view.style(),
        area.column + area.width,
      );
  },
};

/** The picture widget. A terminal shows no images, and most are decoration, so only a large picture leaves a trace. */
const picture: Widget = {
  paint({ area, text, theme }, grid) {
    if (text !== "" && area.height > 1) grid.fill(area, theme.disabled, "·");
  },
  itemAt: ({ text }) => ({ value: text, valueAsTarget: "" }),
  canFocus: () => false,
};

const WIDGETS: Readonly<Record<WidgetKind, Widget>> = {
  unifield,
  button,
  hyperlink,
  checkbox: checkBox,
  radiogroup: radioGroup,
  dropdown: dropDownList,
  combobox: comboBox,
  listbox: listBox,
  spinbutton: spinButton,
  slider,
  meter,
  tree,
  tabs,
  container: formContainer,
  html,
  picture,
  grid: unifield,
  entity: unifield,
};

export function widgetOf({ look }: WidgetView): Widget {
  return look.type.isOutputBox ? outputBox : WIDGETS[look.type.kind];
}
