import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test } from "vitest";
import { releaseSpareMemory } from "../../src/server/spare-memory.js";

test("what nothing refers to is collected at once", async () => {
  const garbage = new WeakRef({});
  await nextTurn();
  await releaseSpareMemory();
  expect(garbage.deref()).toBeUndefined();
});
