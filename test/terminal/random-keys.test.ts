// Whatever a user presses, the sample carries on, and the terminal shows what the editor painted.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Application } from "../support/application.js";
import { Emulator } from "../support/emulator.js";
import { ledger } from "../support/ledger.js";
import { User } from "../support/user.js";

const NAMED =
  "Tab Tab BackTab Enter Enter Up Down Down Left Right Home End PgUp PgDn Backspace Delete F2 F6 F7 F8 F10 Escape Ctrl+U Ctrl+K Ctrl+V Ctrl+X Ctrl+R Ctrl+Y";
const key = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.constantFrom(..."aeny17.- é漢", "e\u0301", "\x1b[200~two\nlines\x1b[201~"),
  },
  { weight: 3, arbitrary: fc.constantFrom(..."ab5") },
  { weight: 6, arbitrary: fc.constantFrom(...NAMED.split(" ").map((name) => `<${name}>`)) },
  {
    weight: 3,
    arbitrary: fc.constantFrom(..."rrsgbcdehijklmnotuvwxz.,*>").map((letter) => `<GOLD>${letter}`),
  },
  fc
    .tuple(fc.constantFrom(..."irnptb"), fc.constantFrom(..."cwlfos"))
    .map((pair) => `<GOLD> ${pair.join("")}`),
  fc
    .tuple(fc.integer({ min: 1, max: 80 }), fc.integer({ min: 1, max: 22 }))
    .map((at) => `\x1b[<0;${at.join(";")}M`),
);

/** What the emulator and the grid show in each cell: its character, and whether it stands out. */
function cellsOf(user: User, { terminal }: Emulator) {
  const { characters, styles, width } = user.grid;
  const shown = characters.map((_, index) => {
    const cell = terminal.buffer.active.getLine(Math.floor(index / width)).getCell(index % width);
    const text = cell.getWidth() === 0 ? "" : cell.getChars() || " ";
    return text && text + (cell.isInverse() ? "i" : "") + (cell.isUnderline() ? "u" : "");
  });
  const painted = characters.map(
    (text, index) =>
      text && text + (styles[index].inverse ? "i" : "") + (styles[index].underline ? "u" : ""),
  );
  return [shown.join("|"), painted.join("|")];
}

async function play(user: User, keys: readonly string[]) {
  const emulator = new Emulator(user.grid.width, user.grid.height);
  for (const each of keys) {
    if (user.status !== undefined) return;
    await user.press(each);
    await emulator.write(user.writes.splice(0).join(""));
    const [shown, painted] = cellsOf(user, emulator);
    if (shown !== painted) expect(emulator.text).toBe(user.text);
    expect(shown).toBe(painted);
    if (user.grid.cursor) expect(emulator.cursor).toEqual(user.grid.cursor);
    // An echo paints one field, and must leave what painting everything would.
    user.screen.paint();
    expect(user.writes.splice(0)).toEqual([]);
  }
}

const RUNS = Number(process.env.RANDOM_KEY_RUNS ?? 6);

test("random keys never break the sample, and the terminal equals the grid", async () => {
  const application = Application.sample();
  const [shell] = application.open().catalog.names(["shell"]);
  const run = fc.array(key, { minLength: 40, maxLength: 60 });
  await fc.assert(
    fc.asyncProperty(fc.nat(3), run, async (choice, keys) => {
      const user = await User.open(application, shell);
      await play(user, [`${"<Down>".repeat(choice)}<Enter><GOLD>r`, ...keys]);
      await user.leave();
    }),
    { numRuns: RUNS },
  );
}, 600_000);

test("nor do they in a window of any size", async () => {
  const application = await ledger();
  const size = fc.record({
    width: fc.integer({ min: 2, max: 50 }),
    height: fc.integer({ min: 1, max: 9 }),
  });
  await fc.assert(
    fc.asyncProperty(
      size,
      fc.array(key, { minLength: 20, maxLength: 30 }),
      async (window, keys) => {
        const user = await User.open(application, "SHELVES", window);
        await play(user, ["<GOLD>r", ...keys]);
        await user.leave();
      },
    ),
    { numRuns: RUNS },
  );
}, 600_000);
