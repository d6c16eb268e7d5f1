// `webget`: loads what a static page submitted, reconnects it, and fires the button that was pressed.
import { raiseError } from "../../runtime/data/errors.js";
import { checkField } from "../../runtime/data/field-checks.js";
import type { Occurrence } from "../../runtime/data/occurrence.js";
import { reconnect } from "../../runtime/data/reconnect.js";
import { labelOf } from "../../runtime/forms/labels.js";
import type { Instance } from "../../runtime/instances/instance.js";
import type { Field, Structure } from "../../sources/structure.js";
import { GOLD, hasProfileCharacters } from "../../values/gold.js";
import { ProcError } from "../../values/proc-error.js";
import { baseTypeOf } from "../../values/value.js";
import { isCallable } from "../access.js";
import { enterValue, loadEntities, setPosition } from "../load.js";
import { findBoundField } from "../names.js";
import { isImportedPage, PageFields } from "../page-fields.js";
import type { FieldData, OccurrenceData } from "../protocol.js";
import { unseal } from "../seal.js";
import { webOf, type WebRequest } from "../state.js";
import { checksumOf, RECORD_NAME, type PostedControl, type FormRecord } from "./form-record.js";
import {
  acceptsNewOccurrences,
  findControls,
  moveTo,
  type NamedControl,
} from "./named-controls.js";

const WRONG_ENTRY_FORMAT = 127;

export async function getInput(instance: Instance): Promise<void> {
  const web = webOf(instance);
  if (!web.request) throw new ProcError("UWEBERR_NO_CGI", "webget works only in a web request");
  const input = new Map<string, string>();
  // A list with several chosen items arrives as several values under one name.
  for (const [name, value] of web.pairs("input")) {
    input.set(name, input.has(name) ? input.get(name) + GOLD.separator + value : value);
    if (web.request.files.has(name)) web.uploadControls.set(value, name);
  }
  web.info.values.delete("input");
  const submission = new Submission(instance, web.request, input);
  const sealed = input.get(RECORD_NAME);
  if (sealed === undefined) await submission.loadByName();
  else await submission.loadRecord(unseal(instance, [RECORD_NAME], sealed) as FormRecord);
}

class Submission {
  private isSound = true;

  constructor(
    private readonly instance: Instance,
    private readonly request: WebRequest,
    private readonly input: ReadonlyMap<string, string>,
  ) {}

  async loadRecord(record: FormRecord): Promise<void> {
    const { instance } = this;
    const controls = Object.entries(record.controls);
    const pressed = controls.find(([name, { kind }]) => kind === "button" && this.input.has(name));
    const [, { field = "", path = [], reconnects = true } = {}] = pressed ?? [];
    const button = pressed && this.requireButton(findBoundField(this.structure, field), field);
    const controlNames = new Map<FieldData, string>();
    for (const [name, control] of controls) {
      const change = this.changeOf(name, control);
      if (!change) continue;
      if (control.isFixed)
        throw new ProcError("UWEBERR_HASH", `${control.field} cannot be changed in the browser.`);
      occurrenceAt(record, control).fields[control.field] = change;
      controlNames.set(change, name);
    }
    await loadEntities(instance, record.entities, async (occurrence, changed, given) => {
      if (!this.enterFile(occurrence, changed, controlNames.get(given) ?? ""))
        await this.enter(occurrence, changed, given, reconnects);
    });
    const errors = reconnects ? await reconnect(instance, instance.data.outermost, false) : 0;
    // A layout from Uniface may have controls that were written by hand, or added by a script.
    const isImported = isImportedPage(instance.component.definition);
    const others = [...this.input.keys()].filter((name) => !Object.hasOwn(record.controls, name));
    const otherButton = isImported ? await this.enterByName(others, true) : undefined;
    if (errors > 0 || !this.isSound) return;
    if (!button) return this.pressByName(otherButton);
    for (const [name, id] of path) {
      const entity = this.structure.findEntity(name);
      if (entity) setPosition(instance, entity, id);
    }
    await this.press(button);
  }

  /** Loads the input by the controls' names, for a link or for a form that `webgen` did not make. */
  async loadByName(): Promise<void> {
    const button = await this.enterByName([...this.input.keys()], false);
    if (this.isSound) await this.pressByName(button);
  }

  private get structure(): Structure {
    return this.instance.component.structure;
  }

  /**
   * Enters values by name, and returns the button that was pressed. It is no fault if a page sends read-only controls
   * back.
   */
  private async enterByName(
    names: readonly string[],
    hasPage: boolean,
  ): Promise<NamedControl | undefined> {
    const { instance } = this;
    const fields = instance.part(PageFields);
    const controls = findControls(instance, names, hasPage);
    const button = controls.findLast(({ field }) => fields.isButton(field));
    if (button) this.requireButton(button.field, button.name);
    const before = instance.data.outermost.map(({ current }) => current);
    for (const { name, field, occurrence } of controls) {
      if (fields.isButton(field)) continue;
      if (!fields.isEditable(occurrence, field)) {
        if (hasPage) continue;
        throw new ProcError("UWEBERR_HASH", `${field.name} cannot be given by the browser.`);
      }
      const given = { value: this.input.get(name) ?? "", entered: "typed" } as const;
      moveTo(occurrence);
      if (!this.enterFile(occurrence, field, name))
        await this.enter(occurrence, field, given, true);
    }
    if (!(await acceptsNewOccurrences(instance, controls)))
      throw this.clearedWith(new ProcError("UWEBERR_OCC_REJECTED", "A new occurrence was refused"));
    before.forEach(moveTo);
    return button;
  }

  private async pressByName(button: NamedControl | undefined): Promise<void> {
    if (button && moveTo(button.occurrence)) await this.press(button.field);
  }

  private clearedWith(error: ProcError): ProcError {
    for (const collection of this.instance.data.outermost) collection.clear();
    return error;
  }

  /** Gives false if the control has posted no file. In Uniface a text field gets the file's name. */
  private enterFile(occurrence: Occurrence, field: Field, control: string): boolean {
    const { component, data, session } = this.instance;
    const bytes = this.request.files.get(control);
    if (!bytes) return false;
    const takesName = isImportedPage(component.definition) && baseTypeOf(field.type) !== "raw";
    const value = takesName ? (this.input.get(control) ?? "") : bytes;
    data.modify(occurrence, field, field.convert(value, session.locale));
    return true;
  }

  private changeOf(name: string, { kind, shown }: PostedControl): FieldData | undefined {
    if (kind === "file")
      return this.request.files.has(name) ? { value: "", entered: "set" } : undefined;
    const value = this.input.get(name) ?? (kind === "checkbox" ? "" : undefined);
    if (kind === "button" || value === undefined) return undefined;
    if (checksumOf(value, kind !== "line") === shown) return undefined;
    if (kind === "checkbox") return { value: value ? "1" : "0", entered: "set" };
    return { value, entered: kind === "choice" ? "set" : "typed" };
  }

  /** Entry formats are checked here, since validation leaves them to whatever takes the typing. */
  private async enter(
    occurrence: Occurrence,
    field: Field,
    given: FieldData,
    checks: boolean,
  ): Promise<void> {
    const { instance } = this;
    const value = await enterValue(instance, occurrence, field, given);
    if (!checks || typeof value !== "string" || hasProfileCharacters(value)) return;
    const [problem, asTyped] = [value, given.value].map((text) =>
      checkField(instance, occurrence, field, text),
    );
    if (problem?.number !== WRONG_ENTRY_FORMAT || !asTyped) return;
    const text = `${labelOf(instance, field)} ${problem.complaint}.`;
    occurrence.stateOf(field).errorMessage = text;
    const context = { entity: field.entity, field };
    if (await raiseError(instance, context, problem.number, text)) this.isSound = false;
  }

  private requireButton(field: Field | undefined, name: string): Field {
    const { instance } = this;
    const { configuration } = instance.session.program;
    const trigger = field && instance.findTrigger("DETAIL", field.entity, field);
    if (!this.request.isSubmission)
      throw new ProcError("UWEBERR_ILLEGAL_ACT", `A link cannot press ${name}: that takes a POST`);
    if (field && (!trigger || isCallable(configuration, instance.component, trigger))) return field;
    const problem = `The detail trigger of ${name} is not public web`;
    throw this.clearedWith(new ProcError("UWEBERR_ILLEGAL_ACT", problem));
  }

  private async press(field: Field): Promise<void> {
    const status = (await this.instance.fire("DETAIL", { entity: field.entity, field })) ?? 0;
    if (status >= 0) return;
    const description = `The detail trigger of ${field.name} returned ${status}`;
    throw new ProcError("UGENERR_4GL_SAYS_ERROR", description, { status });
  }
}

function occurrenceAt(record: FormRecord, { path }: PostedControl): OccurrenceData {
  let found: Pick<OccurrenceData, "entities"> | undefined = record;
  for (const [entity, id] of path)
    found = found?.entities[entity]?.occurrences.find((occurrence) => occurrence.id === id);
  return found as OccurrenceData;
}
