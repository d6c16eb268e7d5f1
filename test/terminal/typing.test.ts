import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Emulator } from "../support/emulator.js";
import { bytesOf } from "../support/keys.js";
import { ledger } from "../support/ledger.js";
import { openPad } from "../support/pad.js";
import { User } from "../support/user.js";

const KEYS = [
  ..."aZ7 é漢",
  ..."Tab BackTab Enter Up Down Left Right Home End PgDn Backspace Delete F6 F8"
    .split(" ")
    .map((name) => `<${name}>`),
  ..."r*og".split("").map((key) => `<GOLD>${key}`),
  "<GOLD> no",
  "<GOLD>\x1b[99~",
  "\x1b[1;9Q",
  "\x1b[200~two\nlines\x1b[201~",
];

test("keys give the same screen whether they arrive singly, together or in pieces", async () => {
  const application = await ledger();
  const screenAfter = async (packets: Buffer[]) => {
    const user = await User.open(application, "SHELVES");
    for (const packet of packets) await user.send(packet);
    const emulator = new Emulator();
    await emulator.write(user.writes.join(""));
    return {
      grid: user.text,
      cursor: user.grid.cursor,
      terminal: emulator.text.replaceAll(" ", ""),
    };
  };
  const keyRuns = fc.array(fc.constantFrom(...KEYS), { minLength: 5, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(
      keyRuns,
      fc.infiniteStream(fc.integer({ min: 1, max: 5 })),
      async (keys, sizes) => {
        const singly = keys.map((key) => Buffer.from(bytesOf(key)));
        const together = Buffer.concat(singly);
        const pieces = [];
        for (let start = 0; start < together.length;)
          pieces.push(together.subarray(start, (start += sizes.next().value)));
        const slow = await screenAfter(singly);
        expect(await screenAfter([together])).toEqual(slow);
        expect(await screenAfter(pieces)).toEqual(slow);
      },
    ),
    { numRuns: 25 },
  );
});

test.each([
  ["at the end of a field", "<GOLD>r<End>!"],
  ["ahead of a long text", "<GOLD>r!"],
  ["over a text", "<GOLD>r<GOLD>o!"],
  ["into an empty form", ""],
])("a character typed %s costs one write of at most 32 bytes", async (_, before) => {
  const user = await User.open(await ledger(), "SHELVES");
  await user.press(before);
  for (const character of "new é") {
    const count = user.writes.length;
    await user.press(character);
    expect(user.writes.length - count).toBe(1);
    expect(Buffer.byteLength(user.writes.at(-1))).toBeLessThanOrEqual(32);
  }
  const emulator = new Emulator();
  await emulator.write(user.writes.join(""));
  expect([emulator.lines(), emulator.cursor]).toEqual([user.grid.lines(), user.grid.cursor]);
});

test("typing on in a field paints only that field", async () => {
  const user = await openPad();
  await user.press("a");
  const paint = vi.spyOn(user.screen, "paint");
  for (const letter of "bcd") await user.press(letter);
  expect(user.text).toContain("abcd");
  expect(paint).not.toHaveBeenCalled();
});
