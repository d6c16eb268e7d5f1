// Putting a form on the screen, and the state of its window.
import type { Builtin } from "../../language/signature.js";
import { builtinFunction, statement } from "../../runtime/execution/builtin.js";
import { editForm, requireForm, requireUser } from "../../runtime/forms/edit.js";
import { EDIT_MODES, FormState } from "../../runtime/forms/editor-state.js";
import { CELL_PIXELS } from "../../runtime/forms/widgets/pixels.js";
import { isStaticPage } from "../../sources/component-source.js";
import { layOut, type Panel } from "../../sources/layout.js";
import type { Entity } from "../../sources/structure.js";
import { sliceCharacters } from "../../values/characters.js";
import { GOLD } from "../../values/gold.js";
import { ProcError } from "../../values/proc-error.js";

const START = { name: "Field", type: "word", optional: true } as const;
const MAX_TITLE_LENGTH = 127;
const CELL_INFO = `xsize=${CELL_PIXELS.width}${GOLD.separator}ysize=${CELL_PIXELS.height}`;
const INTERACTIVE = { no: 0, yes: 1, starting: 2 } as const;

export const editing: readonly Builtin[] = [
  statement({
    name: "edit",
    summary:
      "Hands the form to the user. $status is 9 after accept and 10 after quit. In a static page it is webget and webgen; a dynamic page ignores it.",
    differs:
      "A form with no field for the cursor is shown all the same. A named field gets the cursor even if it says NPR, so error -1401 does not occur.",
    qualifiers: ["modal", "deferred", "nonmodal", "nofocus", "menu", "nowander"],
    parameters: [START],
    waits: true,
    async run(frame, [name], qualifiers) {
      const { instance } = frame;
      const { definition } = instance.component;
      if (definition.kind !== "page")
        return editForm(instance, name ? frame.findField(name) : undefined, qualifiers);
      if (!isStaticPage(definition)) return 0;
      return (await import("../../web/static/edit.js")).editPage(instance);
    },
  }),
  statement({
    name: "display",
    summary: "As edit, but the user cannot change the data.",
    qualifiers: ["menu"],
    parameters: [START],
    waits: true,
    run(frame, [name], qualifiers) {
      const { instance, origin } = frame;
      if (instance.editing && origin.name.toUpperCase() !== "EXEC")
        throw new ProcError("UPROCERR_STATEMENT", "display belongs in the exec operation");
      if (!instance.editing) instance.part(FormState).mode = EDIT_MODES.display;
      return editForm(instance, name ? frame.findField(name) : undefined, qualifiers);
    },
  }),
  statement({
    name: "show",
    summary: "Paints the form as it is now, and goes on. In batch it does nothing.",
    waits: true,
    async run({ instance, session }) {
      if (session.host.userInterface || !instance.isForm)
        await requireForm(instance, "show").show(instance);
    },
  }),
  statement({
    name: "refresh",
    summary: "Draws the whole screen again.",
    run: ({ session }) => session.host.userInterface?.refresh(),
  }),
  statement({
    name: "setformfocus",
    summary:
      "Gives a non-modal form the focus when the trigger ends. A form that is not on the screen cannot take it.",
    parameters: [{ name: "Instance", type: "string", optional: true }],
    run({ session, instance }, [name]) {
      const form = name ? session.instances.find(name) : instance;
      if (!form?.isForm) {
        const problem = `There is no form ${name ?? instance.name}`;
        throw new ProcError("UACTERR_NO_INSTANCE", problem, { status: -1 });
      }
      const mayHaveFocus = form.editing
        ? requireUser(session, "setformfocus").requestFocus(form)
        : !session.host.userInterface?.focus?.isModal;
      if (mayHaveFocus) return 0;
      throw new ProcError("UMISERR_SETFORMFOCUS", "A modal form has the focus", { status: -2 });
    },
  }),
  builtinFunction({
    name: "$formfocus",
    summary: "The name of the form instance that has the focus.",
    run: ({ session }) => session.host.userInterface?.focus?.name ?? "",
  }),
  builtinFunction({
    name: "$formtitle",
    summary: "The title of the form's window.",
    run: ({ instance }) => instance.part(FormState).title,
    assigned: "string",
    assign({ instance }, title) {
      const { kind } = instance.component.definition;
      if (kind === "service" || kind === "report") return;
      instance.part(FormState).title = sliceCharacters(title, 0, MAX_TITLE_LENGTH);
    },
  }),
  builtinFunction({
    name: "$editmode",
    summary:
      "What the user may change: 0 everything, 1 only a profile, 2 nothing. A form with `access=readonly` starts with 1, although its user may type changes that are never stored.",
    run: ({ instance }) => instance.part(FormState).reportedMode,
    assigned: "integer",
    assign({ instance }, mode) {
      if (mode < EDIT_MODES.edit || mode > EDIT_MODES.display)
        throw new ProcError("UPROCERR_RANGE", `$editmode is 0, 1 or 2, not ${mode}`);
      instance.part(FormState).assignMode(mode);
    },
  }),
  builtinFunction({
    name: "$runmode",
    summary: "The older way to read $editmode.",
    run: ({ instance }) => instance.part(FormState).reportedMode,
  }),
  builtinFunction({
    name: "$cellinfo",
    summary:
      "The xsize and ysize of a character cell, in the pixels that properties and triggers count in. In batch it is empty.",
    parameters: [{ name: "InstanceName", type: "string", optional: true }],
    run: ({ session }) => (session.host.userInterface ? CELL_INFO : ""),
  }),
  builtinFunction({
    name: "$interactive",
    summary: "1 while the form is being edited, 2 after edit/deferred, and otherwise 0.",
    run({ instance }) {
      if (instance.editing) return INTERACTIVE.yes;
      return instance.part(FormState).operation?.deferred ? INTERACTIVE.starting : INTERACTIVE.no;
    },
  }),
  builtinFunction({
    name: "$paintedocc",
    summary: "How many occurrences of an entity the picture shows at once.",
    parameters: [{ name: "Entity", type: "entity", optional: true }],
    run(frame, [entity]) {
      const { structure, picture } = frame.instance.component;
      return findPanel(layOut(structure, picture), frame.entity(entity))?.rows.length ?? "";
    },
  }),
  builtinFunction({
    name: "$gui",
    summary: "The kind of user interface, which is always CHR: character mode.",
    run: () => "CHR",
  }),
  builtinFunction({
    name: "$display",
    summary: "The type of the terminal, as TERM gives it, in capitals.",
    differs: "The terminal's description takes the place of a device translation table.",
    run(frame) {
      const { userInterface } = frame.session.host;
      if (!userInterface) frame.note(new ProcError("UGENERR_BATCH_ONLY", "There is no display"));
      return userInterface?.terminalType.toUpperCase() ?? "";
    },
  }),
];

function findPanel(panels: readonly Panel[], entity: Entity): Panel | undefined {
  if (panels.length === 0) return undefined;
  const inner = panels.flatMap(({ rows, detail }) => [...(rows[0]?.inner ?? []), ...detail.inner]);
  return panels.find((panel) => panel.entity === entity) ?? findPanel(inner, entity);
}
