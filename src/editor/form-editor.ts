import type { Collection } from "../runtime/data/collection.js";
import type { TriggerContext } from "../runtime/execution/frame.js";
import { ownersOf } from "../runtime/forms/call-up.js";
import { windowTypeOf, type Instance } from "../runtime/instances/instance.js";
import { isCancellation } from "../runtime/session/cancellation.js";
import type { CursorFacts, EditOptions, EditOutcome } from "../runtime/session/host.js";
import { describeOverBudget, isOverBudget } from "../runtime/session/over-budget.js";
import { isUpEntity, type Entity, type Field } from "../sources/structure.js";
import { ProcError } from "../values/proc-error.js";
import { ActivePath, ancestry, FocusVeto, QuietVeto } from "./active-path.js";
import { recoverFromCancellation } from "./activity.js";
import { Arrangement, type Placement } from "./arrangement.js";
import { FieldFormats } from "./field-formats.js";
import { currentWord, lineNumber } from "./field-text.js";
import type { Point, Rectangle, Size } from "./grid.js";
import { functionKey, type Click } from "./input.js";
import { ModifiedMark } from "./modified-mark.js";
import type { OpenForms } from "./open-forms.js";
import { RecordCounter, type RecordCount } from "./record-count.js";
import type { Screen } from "./screen.js";
import { isPromptable, isReachable, Unifield } from "./unifield.js";
import { Viewport } from "./viewport.js";
import type { Zoom } from "./zoom.js";

/** The editor gives up after this many getFocus triggers in a row have sent the focus elsewhere. */
const MAX_REDIRECTIONS = 20;

/** The commands and widgets. They import the editor, and so are passed to it rather than imported by it. */
export interface Actions {
  perform(editor: FormEditor, name: string): Promise<void>;
  click(editor: FormEditor, point: Point, click: Click): Promise<void>;
  canFocus(editor: FormEditor, placement: Placement): boolean;
  prepare(editor: FormEditor): Promise<void>;
}

/** The structure editor's state for one form: where the focus is, and what is shown where. */
export class FormEditor {
  readonly arrangement: Arrangement;
  readonly path: ActivePath;
  readonly formats: FieldFormats;
  readonly modifiedMark: ModifiedMark;
  readonly viewport = new Viewport();
  /** Set when the user has accepted or quit. */
  outcome: EditOutcome | undefined;
  total: RecordCount = { count: 0, exact: true };
  /** Set while the current field is shown enlarged. */
  zoom: Zoom | undefined;
  /** The form that shows this form inside a widget. */
  container: FormEditor | undefined;
  /** Where the form's window was last painted. */
  frame: Rectangle = { row: 0, column: 0, width: 0, height: 0 };
  /** Where the picture's first cell was last painted: on the screen, or in its container's picture. */
  origin: Point = { row: 0, column: 0 };
  /** Whether this is the active form, and its getFocus trigger has fired for that. */
  hasFocus = false;
  /** Set while a character that was typed in one field is on its way to another. */
  isPassingCharacter = false;
  private visit: Unifield | undefined;

  constructor(
    readonly screen: Screen,
    readonly forms: OpenForms,
    readonly instance: Instance,
    readonly options: EditOptions,
    private readonly actions: Actions,
  ) {
    this.arrangement = new Arrangement(instance);
    this.path = new ActivePath(instance);
    this.formats = new FieldFormats(instance);
    this.modifiedMark = new ModifiedMark(instance.data);
  }

  get windowType(): string | undefined {
    const { properties, component } = this.instance;
    return windowTypeOf(component, properties);
  }

  /** Whether the form's window is only as large as its picture. */
  get isPopup(): boolean {
    return ["popup", "dialog", "secondary"].includes(this.windowType ?? "");
  }

  /** Whether the form has no window of its own. A contained form that is run by itself gets a window all the same. */
  get isContained(): boolean {
    const { windowType, instance } = this;
    if (instance.isModal || instance === instance.session.instances.main) return false;
    return this.container !== undefined || windowType === "contained" || windowType === "tabpage";
  }

  get outermost(): FormEditor {
    return this.container?.outermost ?? this;
  }

  get screenOrigin(): Point {
    const { row = 0, column = 0 } = this.container?.screenOrigin ?? {};
    return { row: row + this.origin.row, column: column + this.origin.column };
  }

  get canTakeFocus(): boolean {
    return this.visit !== undefined || this.firstField !== undefined;
  }

  /** The field that has the focus. If no field has it, the command that asked is refused. */
  get unifield(): Unifield {
    if (this.visit) return this.visit;
    this.instance.session.message("This form has no field that the cursor can go to.", "hint");
    throw new FocusVeto();
  }

  /** Where a trigger that falls through is first looked for. */
  get triggerContext(): TriggerContext {
    return this.visit ? { entity: this.field.entity, field: this.field } : {};
  }

  get field(): Field {
    return this.unifield.field;
  }

  get placement(): Placement | undefined {
    return this.placementOf(this.visit?.field);
  }

  /** The room that the text of the current field has. */
  get textSize(): Size {
    return this.zoom?.textSize ?? this.placement?.area ?? { width: 1, height: 1 };
  }

  /** The fields that the cursor can go to without changing an occurrence, in reading order. */
  get stops(): Placement[] {
    return this.arrangement.current.filter((placement) => this.isStop(placement));
  }

  /** The occurrences that the user is moving through. An up entity is part of the record around it. */
  get collection(): Collection {
    const entity = ancestry(this.field.entity).findLast((found) => !isUpEntity(found));
    return this.instance.data.collection(entity ?? this.field.entity);
  }

  /** The records that the status line counts: in a search field above a list, those of the list. */
  get countedCollection(): Collection {
    const { collection, arrangement, instance } = this;
    const { entity } = collection;
    if (entity.inDatabase || collection.size > 1 || arrangement.rowCount(entity) > 1)
      return collection;
    const isList = (other: Collection): boolean =>
      other.entity.inDatabase && arrangement.rowCount(other.entity) > 1;
    return instance.data.outermost.find(isList) ?? collection;
  }

  get cursorFacts(): CursorFacts | undefined {
    if (!this.visit) return undefined;
    const { field, text, isModified } = this.visit;
    const line = lineNumber(text, this.textSize);
    return { field, line, word: currentWord(text), isModified };
  }

  /** A click or a program may put the cursor in a field that Tab passes over. */
  canReach(placement: Placement): boolean {
    const { field, occurrence } = placement;
    return isReachable(field, occurrence) && this.actions.canFocus(this, placement);
  }

  /** Runs a structure editor function, without offering it to a widget first. */
  perform(name: string): Promise<void> {
    return this.actions.perform(this, name);
  }

  /** Handles a click on a cell of the picture. */
  click(point: Point, click: Click): Promise<void> {
    return this.actions.click(this, point, click);
  }

  /** Brings what is shown up to date with the data. */
  async arrange(): Promise<void> {
    await this.arrangement.update();
    await this.formats.update(this.arrangement.placements);
  }

  async gainFocus(): Promise<void> {
    if (this.hasFocus) return;
    this.hasFocus = true;
    const isFirst = this.visit === undefined;
    await this.attempt(async () => {
      await this.instance.fire("GETFOCUS");
      if (isFirst) this.restart();
    });
    const opensMenu = isFirst && this.options.menu;
    if (!opensMenu || ownersOf(this.instance, "MENU", this.triggerContext).length === 0) return;
    // A key would go to the contained form that has taken the focus by now.
    if (this.forms.active === this) this.screen.keys.prepend([functionKey("MENU")]);
    else await this.attempt(() => this.perform("MENU"));
  }

  /** Checks what was typed, and returns whether the form lets the focus go to another form. */
  async blur(): Promise<boolean> {
    let agrees = false;
    await this.attempt(async () => {
      if (this.visit && this.path.isAt(this.field)) {
        await this.visit.finish();
        await this.path.validate(this.visit);
      }
      if (((await this.instance.fire("LOSEFOCUS")) ?? 0) < 0) throw new FocusVeto();
      agrees = true;
    });
    return agrees || !this.instance.editing;
  }

  noteFocusLost(): void {
    this.hasFocus = false;
  }

  /** Sends the cursor to the field that the form started in, unless a trigger has chosen a field. */
  restart(): void {
    this.path.reset();
    this.instance.prompt ??= this.firstField;
  }

  /**
   * Runs a command. If it is refused or fails, the user is told and the form carries on.
   * `isSettled` may say that it has changed nothing that the form must follow.
   */
  async attempt(command: () => Promise<void> | void, isSettled?: () => boolean): Promise<void> {
    const { instance } = this;
    const work = async (): Promise<void> => {
      await this.guarded(command);
      if (!isSettled?.()) await this.guarded(() => this.settle());
    };
    // A modal form's `edit` is still running, and an `exit` must unwind it.
    const { instances } = instance.session;
    await (instances.current === instance ? work() : instances.enter(instance, work));
  }

  /** Fires the valueChanged trigger, if the user has changed the field since that trigger last fired. */
  async valueChanged(): Promise<void> {
    await this.visit?.finish();
  }

  /** Converts what has been typed, for a trigger that fires while the cursor stays in the field. */
  async deformat(): Promise<void> {
    await this.visit?.deformat();
  }

  /** Like `deformat`, for a trigger that must fire even if what has been typed is refused. */
  async tryDeformat(): Promise<void> {
    await this.deformat().catch((thrown: unknown) => {
      if (!(thrown instanceof FocusVeto)) throw thrown;
    });
  }

  async leaveField(): Promise<void> {
    this.zoom = undefined;
    await this.unifield.finish();
    await this.path.leaveField(this.unifield);
    this.formats.renew(this.unifield.occurrence, this.field);
  }

  /** Validates what is left and aims the focus at `next`. `changing` is about to get another current occurrence. */
  async moveTo(next: Field | undefined, changing?: Entity): Promise<void> {
    if (!this.visit) return;
    await this.leaveField();
    await this.arriveAt(next, changing);
  }

  /** The rest of a move, after the field has been left. A trigger's `$prompt` overrides `next`. */
  async arriveAt(next: Field | undefined, changing?: Entity): Promise<void> {
    const { instance } = this;
    await this.path.leaveOccurrences(this.field, next && (instance.prompt ?? next), changing);
    instance.prompt ??= next;
  }

  private get firstField(): Field | undefined {
    return this.accepts(this.options.start) ? this.options.start : this.stops[0]?.field;
  }

  private async guarded(step: () => Promise<void> | void): Promise<void> {
    if (this.outcome || this.instance.exit) return;
    try {
      await step();
    } catch (thrown) {
      const { session } = this.instance;
      if (isCancellation(thrown)) await recoverFromCancellation(session);
      else if (isOverBudget(thrown))
        this.instance.session.message(describeOverBudget(thrown), "error");
      else if (thrown instanceof ProcError)
        this.instance.session.message(`${thrown.description}.`, "error");
      else if (!(thrown instanceof FocusVeto)) throw thrown;
      if (!(thrown instanceof QuietVeto)) this.screen.display.beep();
    }
  }

  /** Brings the focus up to date with what a command and its triggers did to the data and to `$prompt`. */
  private async settle(): Promise<void> {
    const { instance } = this;
    for (let turn = 0; turn < MAX_REDIRECTIONS; turn++) {
      if (this.hasFocus) await this.guarded(() => this.path.leaveAbandoned());
      await this.arrangement.update();
      const field = this.hasFocus ? await this.destination() : undefined;
      if (!field || this.path.isAt(field)) break;
      this.zoom = undefined;
      const { current } = instance.data.collection(field.entity);
      if (this.visit && this.visit.occurrence !== current) this.formats.renew(current);
      this.visit = new Unifield(this.formats, current, field);
      instance.focus = field;
      instance.data.currentEntity = field.entity;
      await this.path.enter(field);
    }
    await this.formats.update(this.arrangement.placements);
    await this.actions.prepare(this);
    if (!this.visit) return;
    if (this.hasFocus) instance.data.currentEntity = this.field.entity;
    this.total = await instance.part(RecordCounter).count(this.countedCollection);
  }

  /** Where the cursor belongs now. A field that `$prompt` takes it from is left as by a key. */
  private async destination(): Promise<Field | undefined> {
    const { instance } = this;
    const current = this.visit?.field;
    if (!this.accepts(instance.prompt)) instance.prompt = undefined;
    const { prompt } = instance;
    if (prompt && current && prompt !== current && this.path.isAt(current)) {
      instance.prompt = undefined;
      await this.guarded(() => this.moveTo(prompt));
    }
    const wanted = [instance.prompt, current].find((field) => this.accepts(field));
    instance.prompt = undefined;
    return wanted ?? this.stops[0]?.field ?? current;
  }

  private isStop(placement: Placement): boolean {
    const { field, occurrence } = placement;
    return isPromptable(field, occurrence) && this.actions.canFocus(this, placement);
  }

  private accepts(field: Field | undefined): boolean {
    const placement = this.placementOf(field);
    return placement !== undefined && this.canReach(placement);
  }

  private placementOf(wanted: Field | undefined): Placement | undefined {
    return this.arrangement.placements.find(
      ({ field, isCurrent }) => isCurrent && field === wanted,
    );
  }
}
