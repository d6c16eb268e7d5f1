/** A program that makes up names, or spellings of one name, must not fill the memory with them. */
const MAX_NAMES = 1_000;

/** Caches what names resolve to. A name used in a global proc is cached under that proc's library, which affects it. */
export class NameCache<Found> {
  private readonly own = new Map<string, Found>();
  private readonly byLibrary = new Map<string, Map<string, Found>>();
  /** The name in `own` that was last found, which a loop asks for again. */
  private lastName: string | undefined;
  private lastFound: Found | undefined;

  get(name: string, library: string | undefined): Found | undefined {
    if (library !== undefined) return this.byLibrary.get(library)?.get(name);
    if (name === this.lastName) return this.lastFound;
    this.lastFound = this.own.get(name);
    this.lastName = this.lastFound === undefined ? undefined : name;
    return this.lastFound;
  }

  /** Caches and returns `found`. A name that was not found is not cached. */
  keep(name: string, library: string | undefined, found: Found | undefined): Found | undefined {
    let names = this.own;
    if (library !== undefined)
      this.byLibrary.set(library, (names = this.byLibrary.get(library) ?? new Map()));
    if (found !== undefined && names.size < MAX_NAMES) names.set(name, found);
    return found;
  }
}
