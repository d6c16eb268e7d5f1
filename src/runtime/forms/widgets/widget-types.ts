// From a logical widget's name, through [WIDGETS], to the kind of widget that is drawn.
import type { Configuration } from "../../../config/configuration.js";
import { PropertyList } from "./property-list.js";
import { parseWidgetDefinition } from "./widget-definition.js";

/** The physical widgets that are drawn as each kind. Without its leading `u`, each name is a logical widget too. */
const PHYSICAL_WIDGETS = {
  unifield: "unifield ueditbox urtfeditbox uoutputbox ucolorbox umonthcalendar",
  button: "ucmdbutton",
  hyperlink: "uhyperlink",
  checkbox: "ucheckbox",
  radiogroup: "uradiogroup",
  dropdown: "udropdownlist",
  combobox: "ucombobox",
  listbox: "ulistbox ucolorlist",
  spinbutton: "uspinbutton",
  slider: "uslider",
  meter: "umeter uprogressbar",
  tree: "utree",
  tabs: "utab utabex",
  container: "ucontainer",
  html: "uhtml",
  picture: "upicture umap udragdrop uolecontainer uocxcontainer",
  grid: "egrid",
  entity: "udefentity",
} as const;

export type WidgetKind = keyof typeof PHYSICAL_WIDGETS;

const KINDS: ReadonlyMap<string, WidgetKind> = new Map(
  Object.entries(PHYSICAL_WIDGETS).flatMap(([kind, names]) =>
    names.split(" ").map((name) => [name, kind as WidgetKind] as const),
  ),
);

/** The logical widgets of a standard installation that are not named after their physical one. */
const STANDARD_WIDGETS: Readonly<Record<string, string>> = {
  u_none: "unifield",
  noeditbox: "ueditbox",
  weditbox: "ueditbox",
  searcheditbox: "ueditbox",
  detailbox: "ueditbox",
  messagebox: "ueditbox",
  richeditbox: "urtfeditbox",
  password: "ueditbox(nodisplay=true)",
  commandbutton: "ucmdbutton",
  headerbutton: "ucmdbutton(decoration=no)",
  unifacebutton: "ucmdbutton",
  formcontainer: "ucontainer",
  formcontaineratr: "ucontainer",
  htmlattach: "uhtml",
  dragsource: "udragdrop",
  droptarget: "udragdrop",
  grid: "egrid",
};

export interface WidgetType {
  readonly kind: WidgetKind;
  /** An output box is a Unifield that also keeps lines of its own. */
  readonly isOutputBox?: boolean;
  /** The properties in the widget's definition, which apply where a field does not set them. */
  readonly defaults: PropertyList;
}

export const UNIFIELD: WidgetType = { kind: "unifield", defaults: PropertyList.EMPTY };

export class WidgetTypes {
  private readonly types = new Map<string, WidgetType | undefined>();

  constructor({ configuration }: { readonly configuration: Configuration }) {
    for (const physical of KINDS.keys()) {
      this.define(physical, physical);
      if (physical !== "unifield") this.define(physical.replace(/^u/, ""), physical);
    }
    for (const [name, definition] of Object.entries(STANDARD_WIDGETS))
      this.define(name, definition);
    // The assignment files come last and so win, since their mapping is the one meant for character mode.
    const entries = [
      ...configuration.initializationIn("WIDGETS"),
      ...configuration.assignmentsIn("WIDGETS"),
    ];
    for (const { name, value } of entries) this.define(name, value);
  }

  get names(): string[] {
    return [...this.types.keys()];
  }

  /** Undefined if the name is not defined, or is mapped to a physical widget that does not exist. */
  find(name: string): WidgetType | undefined {
    return this.types.get(name.trim().toLowerCase());
  }

  private define(name: string, definition: string): void {
    const { physical, properties } = parseWidgetDefinition(definition);
    const kind = KINDS.get(physical);
    const defaults = PropertyList.of(properties);
    this.types.set(
      name.toLowerCase(),
      kind && { kind, defaults, isOutputBox: physical === "uoutputbox" },
    );
  }
}
