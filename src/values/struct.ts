// A Struct is a tree of nodes. ProcScript never holds a node itself, only a collection of references.
import { releaseAll } from "./counting.js";
import { onlyOf, Struct } from "./struct-node.js";
import { Reference, type Value } from "./value.js";

export { isTextOrNumber, Struct, STRUCT_BYTES } from "./struct-node.js";

/** The immutable value of a struct variable: references to any number of Structs. */
export class StructRefs extends Reference {
  static readonly NONE = new StructRefs(undefined, []);

  private holders = 0;

  /** `single` is the Struct, if there is exactly one. `all` is then made only when it is asked for. */
  private constructor(
    readonly single: Struct | undefined,
    private all: readonly Struct[] | undefined,
  ) {
    super();
  }

  static of(structs: Struct | readonly Struct[]): StructRefs {
    if (structs instanceof Struct) return StructRefs.ofOne(structs);
    return new StructRefs(onlyOf(structs) ?? undefined, structs.slice());
  }

  static ofOne(struct: Struct): StructRefs {
    return new StructRefs(struct, undefined);
  }

  /**
   * Converts a value for a struct variable: an empty value refers to nothing, and another plain value becomes a leaf.
   */
  static from(value: Value): StructRefs {
    if (value instanceof StructRefs) return value;
    return value === null || value === "" ? StructRefs.NONE : StructRefs.of(Struct.leaf("", value));
  }

  get structs(): readonly Struct[] {
    return (this.all ??= [this.single as Struct]);
  }

  get isNull(): boolean {
    return !this.single && this.structs.length === 0;
  }

  scalars(): Value[] {
    return this.single?.scalars() ?? [];
  }

  copy(): StructRefs {
    return StructRefs.of(this.structs.map((struct) => struct.copy()));
  }

  override retain(): void {
    if (this.holders++ === 0) this.countReferrers(1);
  }

  override release(): Promise<void> | undefined {
    this.disown();
    if (this.holders > 0 || this.single?.bearsHandle === false) return undefined;
    return releaseUnreferenced(this.structs);
  }

  override disown(): void {
    if (this.holders > 0 && --this.holders === 0) this.countReferrers(-1);
  }

  /** Does what `replaceReference` does, more quickly, for a struct variable that is given `after`. */
  static replace(before: StructRefs | null, after: StructRefs): Promise<void> | undefined {
    if (after.holders++ === 0) after.countReferrers(1);
    return before?.release();
  }

  private countReferrers(change: number): void {
    if (this.single) this.single.referrers += change;
    else countEach(this.structs, change);
  }
}

function countEach(structs: readonly Struct[], change: number): void {
  for (const struct of structs) struct.referrers += change;
}

/** The Struct that a value refers to, if it refers to exactly one. */
export function singleStruct(value: Value): Struct | undefined {
  return value instanceof StructRefs ? value.single : undefined;
}

/** Lets go of the handles in and below these Structs that no reference leads down to any more. */
export function releaseUnreferenced(structs: readonly Struct[]): Promise<void> | undefined {
  const pending = structs.filter((struct) => struct.bearsHandle && !isBelowReference(struct));
  const handles: Value[] = [];
  for (let struct; (struct = pending.pop());) {
    if (!struct.bearsHandle || struct.referrers > 0) continue;
    if (struct.content !== undefined) {
      handles.push(struct.content);
      struct.bearsHandle = false;
    }
    for (const member of [...struct.members, ...struct.tagList]) pending.push(member);
  }
  return handles.length > 0 ? releaseAll(handles) : undefined;
}

function isBelowReference(struct: Struct): boolean {
  for (let above = struct.parent; above; above = above.parent) if (above.referrers > 0) return true;
  return false;
}
