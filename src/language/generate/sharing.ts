// In a process that serves many users, a module can give way between any two statements. A row of
// statements on a very long text would otherwise keep the process for the sum of their times.
import type { Writer } from "./writer.js";

let isProcessShared = false;

/** Applies to all code that this process generates from now on. Other processes pay nothing for it. */
export function generateForSharedProcess(): void {
  isProcessShared = true;
}

export function generateGivingWay(writer: Writer): void {
  if (isProcessShared)
    writer.when("session.budget.isHeavy", () => writer.wait("session.budget.giveWay()"));
}
