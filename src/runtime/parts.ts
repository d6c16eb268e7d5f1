/** What subjects keep for a session or an instance, without the owner having to know the subjects. */
export class Parts<Owner> {
  private readonly byType = new Map<unknown, { close?(): Promise<void> | void }>();

  constructor(private readonly owner: Owner) {}

  /** The one object of that class, made when it is first asked for. */
  get<Part extends object>(type: new (owner: Owner) => Part): Part {
    const part = (this.byType.get(type) as Part | undefined) ?? new type(this.owner);
    this.byType.set(type, part);
    return part;
  }

  async close(): Promise<void> {
    for (const part of this.byType.values()) await part.close?.();
  }
}
