/** The qualifiers of one statement. Nearly all have one or none, and those are found without a look in the hash table. */
export class Qualifiers extends Set<string> {
  private readonly first: string | undefined;
  private readonly areSeveral: boolean;

  constructor(names: readonly string[]) {
    super(names);
    this.first = names[0];
    this.areSeveral = names.length > 1;
  }

  override has(name: string): boolean {
    return this.areSeveral ? super.has(name) : name === this.first;
  }
}
