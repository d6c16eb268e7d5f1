import type { Session } from "../session.js";

/** Ends a session's transaction, and keeps its occurrences true to the database when it does. */
export class Transaction {
  private undoSteps: (() => void)[] = [];

  constructor(private readonly session: Session) {}

  onRollback(steps: readonly (() => void)[]): void {
    this.undoSteps = this.undoSteps.concat(steps);
  }

  async commit(): Promise<void> {
    this.session.throwIfInterrupted();
    await this.session.connections.commit();
    this.undoSteps = [];
  }

  async rollback(): Promise<void> {
    await this.session.connections.rollback();
    for (const undo of this.undoSteps.splice(0).reverse()) undo();
  }
}
