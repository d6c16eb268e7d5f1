// One node of a Struct, which is a tree.
import { Decimal } from "./decimal.js";
import { Handle } from "./handle.js";
import { FrontGap } from "./struct-gap.js";
import { Stopwatch } from "./time-limit.js";
import type { Value } from "./value.js";

/** Roughly the bytes that V8 takes for one Struct, for the session's memory budget. */
export const STRUCT_BYTES = 190;
/** Below this many members, a search by name is quicker than an index. */
const INDEXED_FROM = 12;
/** Above this many members, a Struct keeps each member as a Struct node rather than as a compact entry. */
const MAX_ENTRIES = 24;
/** From this many members on, detaching the first leaves a gap. */
const GAP_FROM = 64;
const NO_MEMBERS: readonly Struct[] = [];

/** A value that every operator treats in the same way as a leaf Struct with that value. */
type PlainValue = string | number | Decimal;

export function isTextOrNumber(value: unknown): value is PlainValue {
  return typeof value === "number" || typeof value === "string" || value instanceof Decimal;
}

/** The state that few Structs have, which is kept apart so that the other Structs stay small. */
class Extras {
  byName: Map<string, Struct[]> | undefined;
  annotations: Struct | undefined;
  /** Names and values in turn, until `tags` is asked for: a conversion tags every Struct, and few are looked at. */
  plainTags: Value[] | undefined;
  annotates = false;
  gap: FrontGap | undefined;
}

const NO_EXTRAS: Readonly<Extras> = new Extras();

export class Struct {
  private holder: Struct | undefined;
  private list: Struct[] | undefined;
  /**
   * A record that a program fills has no Structs for its texts and numbers, until `members` is asked
   * for. Meanwhile this stands for `list`: each name, all different, and then its value or its Struct.
   */
  private entries: (PlainValue | Struct)[] | undefined;
  /** The value of a leaf, which becomes a scalar member only when `members` is asked for. */
  private leafValue: Value | undefined;
  private extras: Extras | undefined;
  /** Where this Struct was last seen among its parent's members, and among the members with its name. */
  private position = 0;
  private rank = 0;
  /** How many stored collections of references refer to this Struct. */
  referrers = 0;
  /** For a scalar, whether it still holds its handle. For any other Struct, whether a handle was ever put below it. */
  bearsHandle = false;

  /** `content` is the value of a scalar Struct, and undefined for any other. */
  constructor(
    private label: string = "",
    readonly content: Value | undefined = undefined,
  ) {}

  /** A nameless member that is only a value, such as the text between two XML elements. */
  static scalar(value: Value): Struct {
    const scalar = new Struct("", value);
    if (value instanceof Handle) {
      value.retain();
      scalar.bearsHandle = true;
    }
    return scalar;
  }

  static leaf(name: string, value: Value): Struct {
    const leaf = new Struct(name);
    if (typeof value === "object" && value instanceof Handle) leaf.add(Struct.scalar(value));
    else leaf.leafValue = value;
    return leaf;
  }

  get name(): string {
    return this.label;
  }

  set name(name: string) {
    this.holder?.unfold();
    this.holder?.dropIndex();
    this.label = name;
  }

  get parent(): Struct | undefined {
    return this.holder;
  }

  /** The live list of members. Copy it before a loop that moves members. */
  get members(): readonly Struct[] {
    this.unfold();
    if (this.extras?.gap) this.closeGap();
    return this.list ?? NO_MEMBERS;
  }

  get memberCount(): number {
    const gap = this.extras?.gap;
    return gap && this.list ? this.list.length - gap.size() : this.members.length;
  }

  get isScalar(): boolean {
    return this.content !== undefined;
  }

  get isLeaf(): boolean {
    if (this.leafValue !== undefined) return true;
    const { members } = this;
    return members.length === 0 || (members.length === 1 && members[0]?.isScalar === true);
  }

  get isTags(): boolean {
    return this.extras?.annotates === true;
  }

  /** This Struct's position among its parent's members, from 1; 0 if it is not a member. */
  get index(): number {
    if (!this.holder || this.isTags) return 0;
    this.position = findNear(this.holder.members, this, this.position);
    return this.position + 1;
  }

  /** This Struct's `$tags`, which are made when first asked for. */
  get tags(): Struct {
    const extras = this.ownExtras();
    if (extras.annotations) return extras.annotations;
    const tags = (extras.annotations = new Struct("$tags"));
    tags.holder = this;
    tags.ownExtras().annotates = true;
    const plain = extras.plainTags?.splice(0) ?? [];
    for (let index = 0; index < plain.length; index += 2) {
      tags.append(Struct.leaf(plain[index] as string, plain[index + 1] ?? null));
    }
    return tags;
  }

  get tagList(): readonly Struct[] {
    const { extras } = this;
    return extras && (extras.annotations || extras.plainTags) ? this.tags.members : NO_MEMBERS;
  }

  tag(name: string): Value | undefined {
    const { plainTags, annotations } = this.extras ?? {};
    const index = plainTags?.findIndex((found, at) => at % 2 === 0 && found === name) ?? -1;
    if (index >= 0) return plainTags?.[index + 1];
    const [tag] = annotations?.named(name) ?? [];
    return tag && (tag.scalars()[0] ?? null);
  }

  setTag(name: string, value: Value): this {
    const extras = this.ownExtras();
    if (extras.annotations || this.tag(name) !== undefined) {
      this.tags.replace(this.tags.named(name), [Struct.leaf(name, value)]);
    } else extras.plainTags = [...(extras.plainTags ?? []), name, value];
    return this;
  }

  /** A leaf's text or number; undefined for any other Struct. */
  toScalar(): PlainValue | undefined {
    const value = this.leafValue ?? (this.list?.length === 1 ? this.list[0]?.content : undefined);
    return isTextOrNumber(value) ? value : undefined;
  }

  /** Returns `toScalar` of the member with this name; undefined unless there is exactly one such member. */
  scalarOf(name: string): PlainValue | undefined {
    const { entries } = this;
    if (!entries) return this.onlyMember(name)?.toScalar();
    for (let place = 0; place < entries.length; place += 2) {
      if (entries[place] !== name) continue;
      const found = entries[place + 1];
      return found instanceof Struct ? found.toScalar() : found;
    }
    return undefined;
  }

  /** Adds or replaces a member, if that can be done among `entries`. A Struct must have no parent. */
  putEntry(name: string, value: PlainValue | Struct): boolean {
    if (this.list || this.leafValue !== undefined || this.extras?.byName) return false;
    const { entries } = this;
    const place = this.placeOf(name);
    if (!entries) this.entries = [name, value];
    else if (place >= 0 && isTextOrNumber(entries[place])) entries[place] = value;
    else if (place < 0 && entries.length < 2 * MAX_ENTRIES) entries.push(name, value);
    else return false;
    if (value instanceof Struct) this.adopt(value);
    return true;
  }

  /** Returns the values of the scalar members, or this Struct's own value if it is a scalar. */
  scalars(): Value[] {
    if (this.content !== undefined) return [this.content];
    if (this.leafValue !== undefined) return [this.leafValue];
    if (this.entries) return [];
    return this.members.filter((member) => member.isScalar).map(({ content }) => content ?? null);
  }

  /** Returns the members with this name. The list is live, like `members`. */
  named(name: string): readonly Struct[] {
    const { members } = this;
    if (!this.extras?.byName && members.length < INDEXED_FROM) {
      return members.filter((member) => member.label === name);
    }
    const extras = this.ownExtras();
    if (!extras.byName) {
      extras.byName = new Map();
      for (const member of members) this.indexLast(member);
    }
    return extras.byName.get(name) ?? NO_MEMBERS;
  }

  /** The member of that name: undefined if there is none, and null if there are several. */
  onlyMember(name: string): Struct | null | undefined {
    if (this.entries) {
      const place = this.placeOf(name);
      if (place < 0) return undefined;
      const found = this.entries[place];
      if (found instanceof Struct) return found;
      this.unfold();
    }
    const { list } = this;
    if (list === undefined && this.leafValue === undefined) return undefined;
    if (list === undefined || list.length >= INDEXED_FROM) return onlyOf(this.named(name));
    let found: Struct | undefined;
    for (let index = 0; index < list.length; index++) {
      const member = list[index] as Struct;
      if (member.label !== name) continue;
      if (found) return null;
      found = member;
    }
    return found;
  }

  /** The member at a position from 1, among all or among those of a name. -1 is the last. */
  memberAt(name: string | undefined, position: Value): Struct | undefined {
    if (typeof position !== "number") return undefined;
    const gap = position > 0 ? this.extras?.gap : undefined;
    const withGap = gap && (name === undefined ? this.list : this.extras?.byName?.get(name));
    if (withGap) return withGap[gap.size(name) + position - 1];
    const members = name === undefined ? this.members : this.named(name);
    return members[position === -1 ? members.length - 1 : position - 1];
  }

  /** Detaches a member from any parent that it has, appends it to this Struct, and returns it. */
  append(member: Struct): Struct {
    member.detach();
    return this.add(member);
  }

  /** Appends a Struct that has no parent. */
  add(member: Struct): Struct {
    this.unfold();
    if (this.list) member.position = this.list.push(member) - 1;
    else this.list = [member];
    this.adopt(member);
    if (this.extras) this.indexLast(member);
    return member;
  }

  /** Puts a Struct that has no parent after the first `count` members. */
  insert(member: Struct, count: number): Struct {
    if (count === this.members.length) return this.add(member);
    if ((this.extras?.byName?.get(member.label)?.at(-1)?.index ?? 0) > count) this.dropIndex();
    this.list?.splice(count, 0, member);
    this.adopt(member);
    member.position = count;
    this.indexLast(member);
    return member;
  }

  /** Puts Structs that have no parent where the first old member was, or else at the end. */
  replace(old: readonly Struct[], fresh: readonly Struct[]): void {
    const [first] = old;
    if (first && old.length === 1 && fresh.length === 1)
      return this.swap(first, fresh[0] as Struct);
    let count = first ? first.index - 1 : this.members.length;
    for (const member of old.toReversed()) member.detach();
    for (const member of fresh) this.insert(member, count++);
  }

  detach(): void {
    if (this.holder?.leavesGapFor(this)) return void (this.holder = undefined);
    const { holder, index } = this;
    if (!holder || index === 0) return;
    const namesakes = holder.extras?.byName?.get(this.label);
    namesakes?.splice(findNear(namesakes, this, this.rank), 1);
    holder.list?.splice(index - 1, 1);
    this.holder = undefined;
  }

  /** A deep copy with no parent. It does not recurse, so a Struct may have any depth. */
  copy(name: string = this.label): Struct {
    const root = this.copyAlone();
    root.label = name;
    return this.hasDepth ? this.copyBelow(root) : root;
  }

  private copyBelow(root: Struct): Struct {
    const stopwatch = new Stopwatch();
    // This stack holds pairs of an original and its copy, whose members or tags are still to be copied.
    const pending: Struct[] = [];
    this.copyInto(root, pending, stopwatch);
    for (let copy; (copy = pending.pop());) pending.pop()?.copyInto(copy, pending, stopwatch);
    return root;
  }

  /** Puts a Struct that has no parent in the place of a member. */
  swap(old: Struct, fresh: Struct): void {
    this.unfold();
    this.closeGap();
    const namesakes = old.label === fresh.label ? this.extras?.byName?.get(old.label) : undefined;
    if (namesakes) {
      fresh.rank = findNear(namesakes, old, old.rank);
      namesakes[fresh.rank] = fresh;
    } else this.dropIndex();
    fresh.position = old.index - 1;
    (this.list as Struct[])[fresh.position] = fresh;
    this.adopt(fresh);
    old.holder = undefined;
  }

  private copyInto(copy: Struct, pending: Struct[], stopwatch: Stopwatch): void {
    const copyMember = (member: Struct, position: number): Struct => {
      stopwatch.tick();
      const twin = member.copyAlone();
      twin.position = position;
      copy.adopt(twin);
      if (member.hasDepth) pending.push(member, twin);
      return twin;
    };
    this.closeGap();
    copy.list = this.list?.map(copyMember);
    this.entries?.forEach((entry, place) => {
      if (copy.entries && entry instanceof Struct) copy.entries[place] = copyMember(entry, 0);
    });
    const { annotations, plainTags } = this.extras ?? NO_EXTRAS;
    if (annotations?.members.length) pending.push(annotations, copy.tags);
    else if (!annotations && plainTags) copy.ownExtras().plainTags = plainTags.slice();
  }

  private adopt(member: Struct): void {
    member.holder = this;
    if (!member.bearsHandle) return;
    for (let above = member.parent; above && !above.bearsHandle; above = above.parent)
      above.bearsHandle = true;
  }

  private copyAlone(): Struct {
    if (this.content !== undefined) return Struct.scalar(this.content);
    const copy = new Struct(this.label);
    copy.leafValue = this.leafValue;
    copy.entries = this.entries?.slice();
    return copy;
  }

  /** Whether `copyAlone` leaves anything to be copied. */
  private get hasDepth(): boolean {
    if (this.list || this.extras) return true;
    const { entries } = this;
    for (let place = 1; entries && place < entries.length; place += 2)
      if (entries[place] instanceof Struct) return true;
    return false;
  }

  /** Where the value for that name stands in `entries`, or -1. */
  private placeOf(name: string): number {
    const { entries } = this;
    for (let place = 0; entries && place < entries.length; place += 2)
      if (entries[place] === name) return place + 1;
    return -1;
  }

  /** Makes a Struct of each member that has none yet. */
  private unfold(): void {
    if (this.leafValue !== undefined || this.entries) this.makeMembers();
  }

  private makeMembers(): void {
    const { leafValue, entries } = this;
    this.leafValue = this.entries = undefined;
    if (leafValue !== undefined) this.add(Struct.scalar(leafValue));
    for (let place = 0; entries && place < entries.length; place += 2) {
      const value = entries[place + 1] as PlainValue | Struct;
      this.add(value instanceof Struct ? value : Struct.leaf(entries[place] as string, value));
    }
  }

  /** Takes a member out by widening the gap, if it is the first of many. The gap is closed when it is half the array. */
  private leavesGapFor(member: Struct): boolean {
    const { list } = this;
    const size = this.extras?.gap?.size() ?? 0;
    if (!list || list.length < GAP_FROM || list[size] !== member || 2 * size > list.length)
      return false;
    (this.ownExtras().gap ??= new FrontGap()).widen(member.label);
    return true;
  }

  private closeGap(): void {
    const { extras } = this;
    if (!extras) return;
    extras.gap?.close(this.list, extras.byName);
    extras.gap = undefined;
  }

  private ownExtras(): Extras {
    return (this.extras ??= new Extras());
  }

  private dropIndex(): void {
    if (this.extras) this.extras.byName = undefined;
  }

  private indexLast(member: Struct): void {
    const byName = this.extras?.byName;
    if (!byName) return;
    const namesakes = byName.get(member.label);
    member.rank = namesakes ? namesakes.push(member) - 1 : 0;
    if (!namesakes) byName.set(member.label, [member]);
  }
}

export function onlyOf(structs: readonly Struct[]): Struct | null | undefined {
  return structs.length > 1 ? null : structs[0];
}

/** Finds a member by searching outward from its last known index, since most changes shift a member only slightly. */
function findNear(list: readonly Struct[], wanted: Struct, hint: number): number {
  if (list[0] === wanted) return 0;
  if (list[hint] === wanted) return hint;
  const start = Math.min(hint, list.length - 1);
  for (let distance = 0; distance < list.length; distance++) {
    if (list[start + distance] === wanted) return start + distance;
    if (distance <= start && list[start - distance] === wanted) return start - distance;
  }
  throw new Error("A Struct is missing from its parent's members");
}
