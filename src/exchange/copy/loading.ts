// Prepares one database for a copy: suspends its triggers, and lets rows with foreign keys come in any order.
import { allOf } from "../../database/conditions.js";
import type { BulkLoad, Connector, TableTraits } from "../../database/connector.js";
import type { EntityTable } from "../../database/tables.js";
import { ioError } from "../../values/proc-error.js";

export class Loading {
  readonly warnings: string[] = [];
  /** Whether a backup is being put back while some triggers could not be suspended. */
  hasActiveTriggers = false;
  /** Whether each table that has been looked at was empty before the copy. */
  private readonly emptiness = new Map<EntityTable, boolean>();
  private readonly entered = new Map<EntityTable, TableTraits>();
  private readonly deferred = new Set<EntityTable>();
  private hasAskedAboutTriggers = false;
  private suspendsTriggers = false;

  /** `modeled` gives all the entities that have their table in this database. */
  constructor(
    private readonly connector: Connector,
    private readonly load: BulkLoad,
    private readonly modeled: () => readonly EntityTable[],
  ) {}

  get tablesWithoutTransactions(): string[] {
    return [...this.entered.values()].flatMap((it) => (it.lacksTransactions ? [it.name] : []));
  }

  /** Whether triggers or foreign keys are off until the load ends, so that it cannot be committed in parts. */
  get isIndivisible(): boolean {
    return this.suspendsTriggers || this.deferred.size > 0;
  }

  async enter(mapping: EntityTable, traits: TableTraits): Promise<void> {
    await this.wasEmpty(mapping);
    this.entered.set(mapping, traits);
    await this.load.enter(traits.name);
  }

  /**
   * A backup holds what the triggers did already. So they do not fire when it is put back into a
   * database that is empty, unless they have a column to fill that the backup lacks.
   */
  async prepareForBackup(): Promise<void> {
    if (this.hasAskedAboutTriggers) return;
    this.hasAskedAboutTriggers = true;
    if (!(await this.wasAllEmpty())) return;
    this.suspendsTriggers = true;
    const names = new Set<string>();
    for (const { table } of this.modeled()) {
      const traits =
        (await this.connector.exists(table)) && (await this.connector.traitsOf?.(table));
      if (traits && traits.isComplete && !traits.isView) names.add(traits.name);
    }
    this.hasActiveTriggers = !(await this.load.suspendTriggers([...names]));
    if (this.hasActiveTriggers)
      this.warnings.push(
        "the triggers of some tables could not be suspended, and may have changed rows",
      );
  }

  /** Defers a table's foreign key checks, and returns whether that changed anything. */
  async deferReferences(mapping: EntityTable): Promise<boolean> {
    const traits = this.entered.get(mapping);
    if (!traits || this.deferred.has(mapping)) return false;
    this.deferred.add(mapping);
    return this.load.deferReferences(traits.name, await this.wasEmpty(mapping));
  }

  /** A whole database that is put back may have had rows that referred to nothing, and gets them again. */
  async finish(isRestore: boolean): Promise<void> {
    const faulty = await this.load.checkReferences();
    if (faulty.length > 0) {
      const problem = `some rows of ${faulty.join(", ")} refer to rows that do not exist`;
      if (!isRestore || !(await this.wasAllEmpty()))
        throw ioError("UIOSERR_WRITE_FAILURE", problem);
      this.warnings.push(problem);
    }
    await this.load.finish();
  }

  abandon(): Promise<void> {
    return this.load.abandon();
  }

  private async wasAllEmpty(): Promise<boolean> {
    if ([...this.emptiness.values()].includes(false)) return false;
    for (const mapping of this.modeled()) if (!(await this.wasEmpty(mapping))) return false;
    return true;
  }

  private async wasEmpty(mapping: EntityTable): Promise<boolean> {
    const known = this.emptiness.get(mapping);
    if (known !== undefined) return known;
    const isEmpty = await this.isEmpty(mapping);
    this.emptiness.set(mapping, isEmpty);
    return isEmpty;
  }

  /** A view or a table with heirs may show rows that this copy has just put in another table. */
  private async isEmpty({ table }: EntityTable): Promise<boolean> {
    const { connector } = this;
    if (!(await connector.exists(table))) return true;
    const traits = await connector.traitsOf?.(table);
    if (traits?.isView || traits?.isWriteOnly) return traits.isView;
    const excludesHeirs = Boolean(traits?.heirs.length);
    return (await connector.count({ table, where: allOf([]), limit: 1, excludesHeirs })) === 0;
  }
}
