// The functions that follow `->`, each on a collection of Structs.
import { dereference, toInteger, toText } from "./convert.js";
import type { ErrorName } from "./error-codes.js";
import { NEWLINE } from "./gold.js";
import { ProcError } from "./proc-error.js";
import { Struct, StructRefs } from "./struct.js";
import { Stopwatch } from "./time-limit.js";
import { TextLike, type Value } from "./value.js";

export type Structs = readonly Struct[];

export interface StructFunction {
  readonly name: string;
  readonly summary: string;
  /** How the function differs from Uniface's manual or is incomplete, in whole sentences. */
  readonly differs?: string;
  /** A function has `get` if it gives a value, and `select` if it gives Structs. */
  get?(structs: Structs): Value;
  select?(structs: Structs): Structs;
  set?(structs: Structs, value: Value): void;
  /** The value that the function returns when it fails. By default it returns nothing. */
  readonly failure?: Value;
}

/** Thrown by a function that has done what Uniface refuses. The error goes into `$procerror`, but is no exception. */
export class ToleratedError extends ProcError {
  constructor(
    code: ErrorName,
    description: string,
    readonly result: Value = null,
  ) {
    super(code, description);
  }
}

const FUNCTIONS: readonly StructFunction[] = [
  {
    name: "$collSize",
    summary: "How many Structs the collection has.",
    get: (structs) => structs.length,
    failure: 0,
  },
  {
    name: "$memberCount",
    summary: "How many members a Struct has, its scalars included; -1 for several Structs.",
    get: (structs) => (structs.length > 1 ? -1 : first(structs).memberCount),
    failure: -1,
  },
  {
    name: "$name",
    summary: "The name of a Struct, or the name that several members of one Struct share.",
    differs: "Structs of one name with different parents give that name, and also error -1151.",
    get: sharedName,
    set: rename,
    failure: "",
  },
  {
    name: "$parent",
    summary: 'The parent that the Structs share. Assigning moves them, or with `""` detaches them.',
    differs: "A move into the `$tags` of another Struct is made, and also gives error -1162.",
    select(structs) {
      const parent = shared(structs, (struct) => struct.parent);
      return parent ? [parent] : [];
    },
    set: move,
  },
  {
    name: "$index",
    summary: "A member's position in its parent. Assigning moves it there; -1 is the end.",
    get(structs) {
      if (structs.length <= 1) return first(structs).index;
      throw new ProcError("UACTERR_NO_OBJECT", "Only one Struct has an index");
    },
    set: reposition,
    failure: 0,
  },
  {
    name: "$tags",
    summary: "The Struct that holds a Struct's annotations.",
    select: (structs) => some(structs).map((struct) => struct.tags),
    set: replaceTags,
  },
  {
    name: "$scalar",
    summary: "The members that are only a value. Assigning replaces them by one.",
    select: (structs) => some(structs).flatMap(scalarMembers),
    set: replaceScalars,
  },
  flag("$isLeaf", "1 for a Struct that has at most a value.", (struct) => struct.isLeaf),
  flag("$isScalar", "1 for a member that is only a value.", (struct) => struct.isScalar),
  {
    name: "$isTags",
    summary: "1 for the `$tags` of another Struct; 0 for several Structs.",
    get: (structs) => Number(first(structs).isTags && structs.length === 1),
    failure: 0,
  },
  {
    name: "$dbgString",
    summary: "The Structs as indented text, with their tags.",
    differs:
      "Text between members shows in quotes and without `[] =`, as on the manual's pages on `$scalar` and Struct leaves.",
    get: (structs) => describe(some(structs), true),
    failure: "",
  },
  {
    name: "$dbgStringPlain",
    summary: "The Structs as indented text, without their tags.",
    get: (structs) => describe(some(structs), false),
    failure: "",
  },
];

/** The Struct functions, by name in lower case. */
export const STRUCT_FUNCTIONS: ReadonlyMap<string, StructFunction> = new Map(
  FUNCTIONS.map((declared) => [declared.name.toLowerCase(), declared]),
);

export function some(structs: Structs): Structs {
  if (structs.length > 0) return structs;
  throw new ProcError("UACTERR_NO_OBJECT", "Not a valid Handle or Struct specified");
}

export function requireNode(struct: Struct): Struct {
  if (struct.isScalar) throw new ProcError("USTRUCTERR_SCALAR", "A scalar Struct has no members");
  return struct;
}

function first(structs: Structs): Struct {
  return some(structs)[0] as Struct;
}

function shared<Trait>(structs: Structs, traitOf: (struct: Struct) => Trait): Trait {
  const trait = traitOf(first(structs));
  if (structs.every((struct) => traitOf(struct) === trait)) return trait;
  throw new ProcError(
    "USTRUCTERR_NO_COMMON_CHARACTERISTICS",
    "Structs do not have a common name or parent",
  );
}

function sharedName(structs: Structs): Value {
  const name = shared(structs, (struct) => struct.name);
  const { parent } = first(structs);
  if (structs.every((struct) => struct.parent === parent)) return name;
  const problem = "Structs do not have a common parent";
  throw new ToleratedError("USTRUCTERR_NO_COMMON_CHARACTERISTICS", problem, name);
}

function flag(name: string, summary: string, test: (struct: Struct) => boolean): StructFunction {
  return { name, summary, get: (structs) => Number(shared(structs, test)), failure: 0 };
}

function refuseTags(structs: Structs): void {
  if (!structs.some((struct) => struct.isTags)) return;
  throw new ProcError(
    "USTRUCTERR_NOT_ALLOWED_ON_TAGS",
    "A $tags Struct cannot be moved or renamed",
  );
}

function rename(structs: Structs, value: Value): void {
  refuseTags(structs);
  const name = toText(value);
  for (const struct of [...structs]) {
    // A value that is given a name becomes a leaf.
    if (struct.content === undefined) struct.name = name;
    else if (name !== "") struct.parent?.replace([struct], [Struct.leaf(name, struct.content)]);
  }
}

function move(structs: Structs, value: Value): void {
  refuseTags(structs);
  if (!(value instanceof StructRefs) && toText(value) !== "") {
    throw new ProcError("USTRUCTERR_ILLEGAL_MEMBER_TYPE", "A parent must be a Struct");
  }
  const [parent, second] = StructRefs.from(value).structs;
  if (second) throw new ProcError("USTRUCTERR_NOT_A_SINGLE_STRUCT", "A Struct has one parent");
  const moved = new Set(structs);
  for (let above = parent && requireNode(parent); above; above = above.parent) {
    if (!moved.has(above)) continue;
    throw new ProcError("USTRUCTERR_CIRCULAR_REFERENCE", "A Struct cannot be moved into itself");
  }
  for (const struct of structs.toReversed()) struct.detach();
  for (const struct of moved) parent?.append(struct);
  if (parent?.isTags)
    throw new ToleratedError("USTRUCTERR_NOT_ALLOWED_ON_TAGS", "A Struct was moved into $tags");
}

function reposition(structs: Structs, value: Value): void {
  const struct = first(structs);
  const { parent } = struct;
  if (structs.length > 1) {
    throw new ProcError("USTRUCTERR_NOT_A_SINGLE_STRUCT", "Only one Struct can have an index");
  }
  if (!parent || struct.isTags) {
    throw new ProcError("STRUCTERR_INDEX_NOT_ASSIGNABLE", "Only a member has an index");
  }
  const count = parent.members.length;
  const index = toInteger(value) === -1 ? count : toInteger(value);
  if (index < 1 || index > count) {
    throw new ProcError("USTRUCTERR_INDEX_OUT_OF_RANGE", `There is no position ${index}`);
  }
  struct.detach();
  parent.insert(struct, index - 1);
}

function replaceTags(structs: Structs, value: Value): void {
  const tags = StructRefs.from(value).structs.flatMap(({ members }) => members);
  for (const struct of structs) {
    struct.tags.replace(
      struct.tagList,
      tags.map((tag) => tag.copy()),
    );
  }
}

function scalarMembers(struct: Struct): Structs {
  return requireNode(struct).members.filter((member) => member.isScalar);
}

function replaceScalars(structs: Structs, value: Value): void {
  if (value instanceof StructRefs && !value.structs.every((struct) => struct.isScalar)) {
    throw new ProcError("USTRUCTERR_NOT_A_SCALAR", "$scalar takes only a scalar value");
  }
  const values =
    value instanceof StructRefs ? value.structs.flatMap((one) => one.scalars()) : [value];
  for (const struct of structs) struct.replace(scalarMembers(struct), values.map(Struct.scalar));
}

function describe(structs: Structs, withTags: boolean): string {
  const lines: string[] = [];
  const stopwatch = new Stopwatch();
  const pending = structs.map((struct) => ({ struct, indent: "" })).reverse();
  for (let next; (next = pending.pop());) {
    stopwatch.tick();
    const { struct, indent } = next;
    const label = struct.isScalar ? "" : `[${struct.name}]${struct.isLeaf ? " = " : ""}`;
    lines.push(indent + label + (struct.isLeaf ? describeValue(struct) : ""));
    const tags = withTags && struct.tagList.length > 0 ? [struct.tags] : [];
    for (const inner of [...tags, ...(struct.isLeaf ? [] : struct.members)].reverse()) {
      pending.push({ struct: inner, indent: `${indent}  ` });
    }
  }
  return lines.join(NEWLINE);
}

function describeValue(leaf: Struct): string {
  const value = dereference(StructRefs.of(leaf));
  const isText = value === null || typeof value === "string" || value instanceof TextLike;
  return isText ? `"${toText(value)}"` : toText(value);
}
