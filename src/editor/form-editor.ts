import type { Collection } from "../runtime/data/collection.js";
import type { Instance } from "../runtime/instance.js";
import { isUpEntity, type Entity, type Field } from "../sources/structure.js";
import { ProcError } from "../values/proc-error.js";
import { ActivePath, ancestry, Refusal } from "./active-path.js";
import { Arrangement, type Placement } from "./arrangement.js";
import type { Screen } from "./screen.js";
import { isPromptable, Unifield } from "./unifield.js";

/** getFocus triggers that keep sending the focus on are given up on after this many turns. */
const MAX_REDIRECTIONS = 20;
/** Counting further for the status line would slow the first screen of a large table. */
const COUNT_LIMIT = 1_000;

export interface RecordCount {
  readonly count: number;
  readonly exact: boolean;
}

/** The structure editor's state for one form: where the focus is, and what is shown where. */
export class FormEditor {
  readonly arrangement: Arrangement;
  readonly path: ActivePath;
  /** Set when the user has accepted or quit. */
  outcome: "accept" | "quit" | undefined;
  total: RecordCount = { count: 0, exact: true };
  private visit: Unifield | undefined;

  constructor(
    readonly screen: Screen,
    readonly instance: Instance,
    private readonly startField: Field | undefined,
  ) {
    this.arrangement = new Arrangement(instance);
    this.path = new ActivePath(instance);
  }

  /** The field that has the focus. */
  get unifield(): Unifield {
    if (!this.visit)
      throw new ProcError("UPROCERR_PROMPT", "The form has no field that the cursor can go to");
    return this.visit;
  }

  get field(): Field {
    return this.unifield.field;
  }

  get placement(): Placement | undefined {
    return this.arrangement.placements.find(
      ({ field, isCurrent }) => isCurrent && field === this.visit?.field,
    );
  }

  /** The fields that the cursor can go to without changing an occurrence, in reading order. */
  get stops(): Placement[] {
    return this.arrangement.current.filter(({ field }) => isPromptable(field));
  }

  /** The occurrences that the user is moving through. An up entity is part of the record around it. */
  get collection(): Collection {
    const entity = ancestry(this.field.entity).findLast((found) => !isUpEntity(found));
    return this.instance.data.collection(entity ?? this.field.entity);
  }

  async start(): Promise<void> {
    await this.arrangement.update();
    this.restart();
    await this.settle();
    if (!this.visit)
      throw new ProcError("UPROCERR_PROMPT", "The form has no field that the cursor can go to");
  }

  /** Sends the cursor to the field that the form started in, unless a trigger has chosen one. */
  restart(): void {
    this.path.reset();
    this.instance.prompt ??= this.isPainted(this.startField)
      ? this.startField
      : this.stops[0]?.field;
  }

  /** Runs a command. If it is refused or fails, the user is told and the form carries on. */
  async attempt(command: () => Promise<void> | void): Promise<void> {
    for (const step of [command, (): Promise<void> => this.settle()]) {
      try {
        if (!this.outcome) await step();
      } catch (thrown) {
        if (thrown instanceof ProcError)
          this.instance.session.message(`${thrown.description}.`, "error");
        else if (!(thrown instanceof Refusal)) throw thrown;
        this.screen.display.beep();
      }
    }
  }

  async leaveField(): Promise<void> {
    await this.path.leaveField(this.field, this.unifield.typed);
  }

  /** Validates what is left and aims the focus at `next`. `changing` is about to get another current occurrence. */
  async moveTo(next: Field | undefined, changing?: Entity): Promise<void> {
    await this.leaveField();
    await this.arriveAt(next, changing);
  }

  /** The rest of a move, after the field has been left. A trigger's `$prompt` overrides `next`. */
  async arriveAt(next: Field | undefined, changing?: Entity): Promise<void> {
    const { instance } = this;
    await this.path.leaveOccurrences(this.field, next && (instance.prompt ?? next), changing);
    instance.prompt ??= next;
  }

  /** Follows what a command and its triggers did to the data and to `$prompt`. */
  private async settle(): Promise<void> {
    const { instance } = this;
    for (let turn = 0; turn < MAX_REDIRECTIONS; turn++) {
      await this.arrangement.update();
      const field = this.isPainted(instance.prompt) ? instance.prompt : this.visit?.field;
      instance.prompt = undefined;
      if (!field || this.path.isAt(field)) break;
      this.visit = new Unifield(instance, instance.data.collection(field.entity).current, field);
      instance.focus = field;
      instance.data.currentEntity = field.entity;
      await this.path.enter(field);
    }
    if (!this.visit) return;
    instance.data.currentEntity = this.field.entity;
    this.total = await countRecords(this.collection);
  }

  private isPainted(field: Field | undefined): boolean {
    return field !== undefined && this.instance.component.picture.fields.has(field);
  }
}

async function countRecords({ occurrences, hitList, isEmpty }: Collection): Promise<RecordCount> {
  const { count, exact } = (await hitList?.cursor?.remaining(COUNT_LIMIT)) ?? {
    count: 0,
    exact: true,
  };
  return { count: (isEmpty ? 0 : occurrences.length) + count, exact };
}
