// Estimates the memory that a session's data takes. Of a long list it looks at a sample, so that
// the estimate costs the same however much there is.
import { List } from "../../values/list.js";
import { LongText } from "../../values/long-text.js";
import { Struct, STRUCT_BYTES, StructRefs } from "../../values/struct.js";
import { Collection } from "../data/collection.js";
import { Occurrence } from "../data/occurrence.js";
import { Instance } from "../instances/instance.js";

/** The bytes that V8 takes for each kind of object, apart from the object's contents. */
const BYTES = { slot: 8, item: 64, text: 24, object: 48, occurrence: 170, instance: 2_500 };
const MODIFICATION_BYTES = 30;
/** Long texts of one length that several variables hold are taken to be one text. */
const SHARED_TEXT_LENGTH = 10_000;

interface Sample {
  readonly item: unknown;
  /** How many items the sampled item stands for. */
  readonly weight: number;
  /** How many items inside the sampled item may be looked at. */
  readonly effort: number;
}

/** Estimates the memory that `roots` hold. They are values, instances, and arrays or plain objects of either. */
export function estimateBytes(roots: readonly unknown[], effort: number): number {
  return new Estimate().of(roots, effort);
}

class Estimate {
  private bytes = 0;
  private readonly pending: Sample[] = [];
  /** The data counted so far, so that data that several variables hold counts only once. */
  private readonly seen = new Set<unknown>();

  of(roots: readonly unknown[], effort: number): number {
    for (const item of roots) this.add(item, 1, effort);
    for (let sample; (sample = this.pending.pop());) this.visit(sample);
    return this.bytes;
  }

  private add(item: unknown, weight: number, effort: number): void {
    this.bytes += weight * BYTES.slot;
    if (typeof item === "string") this.addText(item.length, weight);
    else if (typeof item === "object" && item) this.pending.push({ item, weight, effort });
  }

  private addText(length: number, weight: number): void {
    if (length > 0) this.bytes += weight * (BYTES.text + length);
  }

  private visit(sample: Sample): void {
    const { item, weight, effort } = sample;
    const addAll = (bytes: number, ...parts: readonly (readonly unknown[])[]): void => {
      this.bytes += weight * bytes;
      for (const part of parts) for (const each of part) this.add(each, weight, effort);
    };
    if (item instanceof Struct) {
      addAll(STRUCT_BYTES, [item.content]);
      this.sample(item.members, sample);
    } else if (item instanceof Occurrence) {
      addAll(
        BYTES.occurrence + (item.modifications ? MODIFICATION_BYTES : 0),
        item.values,
        item.inner,
      );
    } else if (item instanceof Collection)
      addAll(BYTES.occurrence, [item.occurrences, item.removed]);
    else if (item instanceof Instance)
      addAll(BYTES.instance, [new Variables(item.variables)], item.data.outermost);
    else if (item instanceof Variables)
      addAll(
        0,
        item.values.filter((value) => this.isNew(value)),
      );
    else if (item instanceof StructRefs) this.addStructs(item.structs, sample);
    else if (item instanceof List) this.addList(item, sample);
    else if (item instanceof LongText) addAll(BYTES.object, [item.text]);
    else if (item instanceof Uint8Array) addAll(BYTES.object + item.length);
    else if (Array.isArray(item)) this.sample(item, sample);
    else addAll(BYTES.object, isPlainObject(item) ? Object.values(item) : []);
  }

  private isNew(value: unknown): boolean {
    const isLong = typeof value === "string" && value.length > SHARED_TEXT_LENGTH;
    if (!isLong && (typeof value !== "object" || value === null)) return true;
    const key = isLong ? value.length : value;
    return !this.seen.has(key) && Boolean(this.seen.add(key));
  }

  /** A reference to any member keeps its whole tree alive. */
  private addStructs(structs: readonly Struct[], sample: Sample): void {
    let root = structs[0];
    if (!root?.parent && structs.length > 1) return this.sample(structs, sample);
    while (root?.parent) root = root.parent;
    if (this.isNew(root)) this.add(root, sample.weight, sample.effort);
  }

  private addList(list: List, { weight, effort }: Sample): void {
    const { length } = list;
    const count = Math.min(length, Math.ceil(effort));
    for (let index = 0; index < count; index++) {
      const share = (weight * length) / count;
      this.bytes += share * BYTES.item;
      this.addText(list.sizeNear(pick(index, count, length)), share);
    }
  }

  private sample(items: readonly unknown[], { weight, effort }: Sample): void {
    const { length } = items;
    const count = Math.min(length, Math.ceil(effort));
    for (let index = 0; index < count; index++)
      this.add(items[pick(index, count, length)], (weight * length) / count, effort / count);
  }
}

/** The values of variables, which are all looked at, since a few may hold nearly everything. */
export class Variables {
  constructor(readonly values: readonly unknown[]) {}
}

/** A random place in one of `count` equal stretches, so that no regularity in the data misleads. */
function pick(index: number, count: number, length: number): number {
  return count === length ? index : Math.floor(((index + Math.random()) * length) / count);
}

function isPlainObject(item: unknown): item is object {
  return Object.getPrototypeOf(item) === Object.prototype;
}
