import type { WidgetKind } from "../../runtime/forms/widgets/widget-types.js";
import { paintUnifield } from "../paint/unifield.js";
import { button, checkBox, hyperlink } from "./buttons.js";
import { formContainer } from "./containers.js";
import { meter, slider, spinButton } from "./gauges.js";
import { html } from "./html/widget.js";
import { comboBox, dropDownList, listBox, radioGroup } from "./lists.js";
import { outputBox, prepareOutputBox, showsAllLines } from "./output-box.js";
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

const plainOutputBox: Widget = { ...unifield, prepare: prepareOutputBox };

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

export function widgetOf(view: WidgetView): Widget {
  const { kind, isOutputBox } = view.look.type;
  if (!isOutputBox) return WIDGETS[kind];
  return showsAllLines(view) ? outputBox : plainOutputBox;
}
