// Reads and assigns along a path of access operators, such as `->line{2}->$tags->unit`.
// The steps work on live lists, so that `->*{n}` costs the same however many members there are.
import { toInteger, toText } from "./convert.js";
import { ProcError } from "./proc-error.js";
import { requireNode, some, type StructFunction, type Structs } from "./struct-functions.js";
import { isTextOrNumber, singleStruct, Struct, StructRefs } from "./struct.js";
import { requireTime, Stopwatch } from "./time-limit.js";
import { isEmpty, type Value } from "./value.js";

/** An assignment to many Structs is refused beforehand if it would take too long, so that none is left half done. */
const ASSIGNED_PER_MILLISECOND = 1_000;

/** A step has an operand beside it: the name of a `member`, the number of an `index`. */
export type PathStep = "member" | "all" | "index" | StructFunction;

export class StructPath {
  constructor(readonly steps: readonly PathStep[]) {}

  /** Returns the error for a member or an index that does not exist, since programs probe for those and a throw is slow. */
  read(root: Value, operands: readonly Value[]): Value | ProcError {
    const { steps } = this;
    const last = steps.at(-1);
    const get = typeof last === "object" ? last.get : undefined;
    const structs = this.follow(root, operands, get ? steps.length - 1 : steps.length);
    if (structs instanceof ProcError) return structs;
    return get ? get(structs) : StructRefs.of(structs);
  }

  /** Assigns through the path. Returns the root's new value, and adds the members that may be dropped to `dropped`. */
  write(root: Value, operands: readonly Value[], value: Value, dropped: Struct[]): Value {
    const { steps } = this;
    const indexed = steps.at(-1) === "index";
    const index = indexed ? toInteger(operands.at(-1) ?? 0) : undefined;
    const depth = steps.length - (indexed ? 2 : 1);
    const step = steps[depth];
    if (step === undefined) return withReferences(structsOf(root), index ?? 0, value);
    const start = structsOf(root).length > 0 ? root : StructRefs.of(new Struct());
    const targets = this.follow(start, operands, depth);
    if (targets instanceof ProcError) throw targets;
    if (step === "index" || (indexed && typeof step === "object")) {
      throw new ProcError("USTRUCTERR_INDEX_NOT_ALLOWED", "A Struct index is not allowed here");
    }
    if (typeof step === "object") {
      if (steps[depth - 1] !== "all") some(targets);
      noteEndangered(targets, dropped);
      step.set?.(targets, value);
      return start;
    }
    const name = step === "member" ? toText(operands[depth] ?? "") : undefined;
    requireTime(targets.length / ASSIGNED_PER_MILLISECOND);
    for (const target of [...some(targets)]) assignMembers(target, name, index, value, dropped);
    return start;
  }

  private follow(root: Value, operands: readonly Value[], count: number): Structs | ProcError {
    let structs: Structs | ProcError = structsOf(root);
    for (let index = 0; index < count && !(structs instanceof ProcError); index++) {
      const step = this.steps[index] as PathStep;
      const operand = operands[index] ?? null;
      const isIndexed = index + 1 < count && this.steps[index + 1] === "index";
      const member: Struct | undefined = isIndexed
        ? pick(structs, step, operand, operands[index + 1])
        : undefined;
      if (member) index++;
      structs = member ? [member] : take(structs, step, operand);
    }
    return structs;
  }
}

/**
 * Assigns to a member as `StructPath.write` does, where that can neither fail nor release a handle.
 * Gives false, having changed nothing, in any other case.
 */
export function assignSimply(
  target: Struct | null | undefined,
  name: string,
  value: Value,
): boolean {
  if (!target || target.isScalar || target.bearsHandle) return false;
  return (isTextOrNumber(value) && target.putEntry(name, value)) || assignNode(target, name, value);
}

function assignNode(target: Struct, name: string, value: Value): boolean {
  const source = singleStruct(value);
  if (!source && value instanceof StructRefs) return false;
  const old = target.onlyMember(name);
  if (old === null || (old && old.tagList.length > 0)) return false;
  const member = source ? copyAs(name, source) : Struct.leaf(name, value);
  if (old) target.swap(old, member);
  else if (!target.putEntry(name, member)) target.add(member);
  return true;
}

/** Like `assignSimply`, for an assignment of one Struct to `->*{index}` that adds a member. */
export function appendSimply(
  target: Struct | null | undefined,
  index: Value,
  value: Value,
): boolean {
  const source = singleStruct(value);
  if (!source || !target || target.isScalar || target.bearsHandle) return false;
  if (index !== -1 && index !== target.memberCount + 1) return false;
  target.add(copyAs(undefined, source));
  return true;
}

/** Notes the Structs with handles that an assignment to a Struct function may detach or overwrite. */
function noteEndangered(targets: Structs, dropped: Struct[]): void {
  for (const target of targets.filter(({ bearsHandle }) => bearsHandle))
    for (const struct of [target, ...target.members, ...target.tagList]) dropped.push(struct);
}

function structsOf(value: Value): Structs {
  if (value instanceof StructRefs) return value.structs;
  if (isEmpty(value)) return StructRefs.NONE.structs;
  throw new ProcError("UACTERR_NO_OBJECT", "A Struct operator is applied to what is no Struct");
}

/** Takes a step and its index at once, which spares a Struct from closing the gap at its front. */
function pick(
  structs: Structs,
  step: PathStep,
  operand: Value,
  position: Value = null,
): Struct | undefined {
  if (structs.length !== 1 || (step !== "all" && step !== "member")) return undefined;
  return structs[0]?.memberAt(step === "all" ? undefined : toText(operand), position);
}

function take(structs: Structs, step: PathStep, operand: Value): Structs | ProcError {
  if (typeof step === "object") return step.select?.(structs) ?? [];
  if (step === "all") return gather(structs, undefined);
  if (step === "index") {
    const index = toInteger(operand);
    const struct = structs[index === -1 ? structs.length - 1 : index - 1];
    return struct ? [struct] : outOfRange(index);
  }
  const name = toText(operand);
  const members = gather(structs, name);
  if (members.length > 0) return members;
  if (structs.length === 1) requireNode(structs[0] as Struct);
  return new ProcError("USTRUCTERR_MEMBER_NOT_FOUND", `The Struct has no member "${name}"`);
}

function gather(structs: Structs, name: string | undefined): Structs {
  if (structs.length === 1) return membersOf(structs[0] as Struct, name);
  const stopwatch = new Stopwatch();
  const gathered: Struct[] = [];
  for (const struct of some(structs)) {
    stopwatch.tick();
    for (const member of membersOf(struct, name)) gathered.push(member);
  }
  return gathered;
}

function membersOf(struct: Struct, name: string | undefined): Structs {
  return name === undefined ? struct.members : struct.named(name);
}

function assignMembers(
  target: Struct,
  name: string | undefined,
  index: number | undefined,
  value: Value,
  dropped: Struct[],
): void {
  const present = membersOf(requireNode(target), name);
  if (index === -1 || index === present.length + 1) {
    let count = present.at(-1)?.index ?? target.members.length;
    for (const member of newMembers(name, value, undefined)) target.insert(member, count++);
    return;
  }
  if (index !== undefined && (index < 1 || index > present.length)) throw outOfRange(index);
  const old = index === undefined ? present.slice() : present.slice(index - 1, index);
  const renewed = index === undefined && name === undefined ? undefined : old[0];
  target.replace(old, newMembers(name, value, renewed));
  for (const member of old) dropped.push(member);
}

/** A Struct is copied. A plain value takes over the tags of the member that it replaces. */
function newMembers(name: string | undefined, value: Value, old: Struct | undefined): Struct[] {
  if (value instanceof StructRefs) return value.structs.map((source) => copyAs(name, source));
  const label = name ?? (old?.isScalar ? undefined : old?.name);
  const member = label === undefined ? Struct.scalar(value) : Struct.leaf(label, value);
  for (const tag of old?.tagList ?? []) member.tags.append(tag.copy());
  return [member];
}

function copyAs(name: string | undefined, source: Struct): Struct {
  if (name !== undefined && source.content !== undefined) return Struct.leaf(name, source.content);
  return source.copy(name ?? (source.isTags ? "" : source.name));
}

/** Carries out `variable{n} = ...`, which changes what the variable refers to without changing any Struct. */
function withReferences(structs: Structs, index: number, value: Value): StructRefs {
  const position = index === -1 ? structs.length + 1 : index;
  if (position < 1 || position > structs.length + 1) throw outOfRange(index);
  const added = StructRefs.from(value).structs;
  return StructRefs.of(structs.slice(0, position - 1).concat(added, structs.slice(position)));
}

function outOfRange(index: number): ProcError {
  return new ProcError("USTRUCTERR_INDEX_OUT_OF_RANGE", `There is no Struct at index ${index}`);
}
