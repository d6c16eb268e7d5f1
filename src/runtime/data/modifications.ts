import type { Entity, Field, Key } from "../../sources/structure.js";

/** What is validated: a field, a key, or for the entity the occurrence as a whole. */
export type ValidationTarget = Field | Key | Entity;

export function isField(subject: ValidationTarget): subject is Field {
  return "index" in subject;
}

export function isKey(subject: ValidationTarget): subject is Key {
  return "number" in subject;
}

export type ModifiedBy = "user" | "script";

const MARKS = { unmodified: 0, unvalidated: 1, valid: 2 } as const;
const MARK_BITS = 2;
const MARK_MASK = 0b11;
/** The number of two-bit marks that fit in one of V8's small integers. */
const MARKS_PER_WORD = 15;
/** The lower bit of each mark in a word. */
const LOW_BITS = 0x1555_5555;

/** What holds for the modifications as a whole, as bits. */
const BY_USER = 1;
const HAS_FIELD = 2;
const HAS_DATABASE_FIELD = 4;

/** How many different `Modifications` of one entity are shared. Any further one is made anew at each change. */
const MOST_SHARED = 2_000;

const UNMODIFIED = new WeakMap<Entity, Modifications>();

/**
 * What has been modified in an occurrence, and what of that has not passed validation yet: a mark for
 * the occurrence, for each key and for each field.
 *
 * Most jobs modify their occurrences in few different ways. So these objects are immutable and shared, and
 * each remembers where a change leads. An assignment to a field then costs one look-up and no memory.
 */
export class Modifications {
  /** The shared results of `with`, two for each field: after a script's change, and after a user's. */
  private successors: (Modifications | undefined)[] | undefined;
  /** The shared result of `withAllValid`. */
  private validated: Modifications | undefined;

  private constructor(
    private readonly entity: Entity,
    private readonly words: readonly number[],
    private readonly facts: number,
    /** The entity's shared objects by their contents; undefined if this object is not one of them. */
    private readonly shared: Map<string, Modifications> | undefined,
  ) {}

  /** The marks that an occurrence's first modification starts from. */
  static none(entity: Entity): Modifications {
    let none = UNMODIFIED.get(entity);
    if (!none) {
      const length = Math.ceil((1 + entity.keys.length + entity.fields.length) / MARKS_PER_WORD);
      const words = Array.from({ length }, () => 0);
      UNMODIFIED.set(entity, (none = new Modifications(entity, words, 0, new Map())));
    }
    return none;
  }

  /** Whether the user has modified the occurrence; false if only ProcScript has. */
  get isByUser(): boolean {
    return (this.facts & BY_USER) !== 0;
  }

  get fields(): ReadonlySet<Field> {
    return new Set(this.entity.fields.filter((field) => this.has(field)));
  }

  /** Whether a store must write the occurrence. A reconnected occurrence can be modified with no modified field. */
  get touchesDatabase(): boolean {
    return (this.facts & (HAS_FIELD | HAS_DATABASE_FIELD)) !== HAS_FIELD;
  }

  has(field: Field): boolean {
    return this.markOf(field) !== MARKS.unmodified;
  }

  isUnvalidated(subject: ValidationTarget): boolean {
    return this.markOf(subject) === MARKS.unvalidated;
  }

  /** The marks after a modification. Without a field, only the occurrence as a whole is modified. */
  with(field: Field | undefined, by: ModifiedBy): Modifications {
    const slot = 2 * (field ? field.index + 1 : 0) + (by === "user" ? 1 : 0);
    return this.successors?.[slot] ?? this.makeSuccessor(field, by, slot);
  }

  withValid(subject: ValidationTarget): Modifications {
    if (!this.isUnvalidated(subject)) return this;
    const words = this.words.slice();
    this.mark(words, subject, MARKS.valid);
    return this.having(words, this.facts);
  }

  withAllValid(): Modifications {
    if (this.validated) return this.validated;
    // Each pair of bits that says `unvalidated` comes to say `valid`.
    const words = this.words.map((word) => word + (word & LOW_BITS));
    const validated = this.having(words, this.facts);
    if (validated.shared) this.validated = validated;
    return validated;
  }

  private makeSuccessor(field: Field | undefined, by: ModifiedBy, slot: number): Modifications {
    const { entity } = this;
    const words = this.words.slice();
    let facts = this.facts | (by === "user" ? BY_USER : 0);
    this.mark(words, entity, MARKS.unvalidated);
    if (field) {
      facts |= HAS_FIELD | (field.inDatabase ? HAS_DATABASE_FIELD : 0);
      this.mark(words, field, MARKS.unvalidated);
      for (const key of entity.keys)
        if (key.isValidated && key.fields.includes(field)) this.mark(words, key, MARKS.unvalidated);
    }
    const successor = this.having(words, facts);
    if (successor.shared) (this.successors ??= emptySlots(entity))[slot] = successor;
    return successor;
  }

  private having(words: readonly number[], facts: number): Modifications {
    const { entity, shared } = this;
    if (!shared) return new Modifications(entity, words, facts, undefined);
    const key = `${facts} ${words.join()}`;
    const known = shared.get(key);
    if (known) return known;
    if (shared.size >= MOST_SHARED) return new Modifications(entity, words, facts, undefined);
    const made = new Modifications(entity, words, facts, shared);
    shared.set(key, made);
    return made;
  }

  private markOf(subject: ValidationTarget): number {
    const place = this.placeOf(subject);
    return ((this.words[wordOf(place)] ?? 0) >> shiftOf(place)) & MARK_MASK;
  }

  private mark(words: number[], subject: ValidationTarget, mark: number): void {
    const place = this.placeOf(subject);
    const others = (words[wordOf(place)] ?? 0) & ~(MARK_MASK << shiftOf(place));
    words[wordOf(place)] = others | (mark << shiftOf(place));
  }

  private placeOf(subject: ValidationTarget): number {
    if (isField(subject)) return 1 + this.entity.keys.length + subject.index;
    return isKey(subject) ? subject.number : 0;
  }
}

function wordOf(place: number): number {
  return Math.floor(place / MARKS_PER_WORD);
}

function shiftOf(place: number): number {
  return (place % MARKS_PER_WORD) * MARK_BITS;
}

function emptySlots({ fields }: Entity): undefined[] {
  return new Array<undefined>(2 * (fields.length + 1)).fill(undefined);
}
