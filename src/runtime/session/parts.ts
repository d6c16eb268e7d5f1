// State that a feature keeps for each session or each instance, so that the core need not know the
// feature. Searching for `partOf` lists every such class.

interface Closable {
  close?(): Promise<void> | void;
}

/** The class of a part. `partOf` lets the compiler refuse a session's part on an instance. */
export interface PartClass<Kind extends "session" | "instance", Owner, Part extends object> {
  readonly partOf: Kind;
  readonly name: string;
  new (owner: Owner): Part;
}

/** The parts of one session or instance. */
export class Parts<Kind extends "session" | "instance", Owner> {
  /** The classes and their objects, side by side. They are so few that a search is quicker than a Map. */
  private readonly types: { readonly name: string }[] = [];
  private readonly parts: Closable[] = [];

  constructor(private readonly owner: Owner) {}

  /** Returns the single object of the given class, which is made when it is first asked for. */
  get<Part extends object>(type: PartClass<Kind, Owner, Part>): Part {
    const { types } = this;
    for (let index = 0; index < types.length; index++)
      if (types[index] === type) return this.parts[index] as Part;
    const part = new type(this.owner);
    types.push(type);
    this.parts.push(part);
    return part;
  }

  /** Closes the parts in the order of their class names, so that the order does not depend on which was used first. */
  close(): Promise<void> {
    const named = this.parts.map((part, index) => ({ part, name: this.types[index]?.name ?? "" }));
    named.sort((left, right) => (left.name < right.name ? -1 : 1));
    return closeAll(named.map(({ part }) => part));
  }
}

/** Closes each item in turn even if one fails, and then throws the first failure. */
export async function closeAll(closables: Iterable<Closable>): Promise<void> {
  const failures: unknown[] = [];
  for (const closable of closables) {
    try {
      await closable.close?.();
    } catch (failure) {
      failures.push(failure);
    }
  }
  if (failures.length > 0) throw failures[0];
}
