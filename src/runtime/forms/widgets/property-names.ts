/** The properties that are fixed once a form is on the screen, and are the same in all occurrences. */
export const STATIC_PROPERTIES: ReadonlySet<string> = new Set<WidgetPropertyName>([
  "decoration",
  "enablejavascript",
  "history",
  "sort",
]);

/** The widget properties that have an effect, in lower case. ProcScript may set and read any other. */
export type WidgetPropertyName =
  | "attach"
  | "backcolor"
  | "backcolorselect"
  | "baseurl"
  | "button"
  | "columns"
  | "decoration"
  | `${"dragformat" | "dropactions" | "dropformat"}${number | ""}`
  | "enablejavascript"
  | "entries"
  | "extendedtriggers"
  | "fixedwidth"
  | "forecolor"
  | "forecolorselect"
  | "formats"
  | "header"
  | "history"
  | "hyperlink"
  | "increment"
  | "inlineedit"
  | "justify"
  | "labelhalign"
  | "labels"
  | "listonly"
  | "listview"
  | "msgchannel"
  | "multi"
  | "multiline"
  | "multiselect"
  | "nodisplay"
  | "onedit"
  | "range"
  | "role"
  | "rows"
  | "sort"
  | "tabbutton"
  | "tabcolors"
  | "tablinecolor"
  | "taboffset"
  | "taborientation"
  | "tabpos"
  | "tabsalignment"
  | "tabspace"
  | "tabwidth"
  | "tooltiptext"
  | "tristate"
  | `type${number}`
  | "unifacekeys"
  | "usefieldvalue"
  | "v52";
