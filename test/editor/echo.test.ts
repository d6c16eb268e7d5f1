import { expect, test, vi } from "vitest";
import { Application } from "../support/application.js";
import { User } from "../support/user.js";

async function openNote(properties = "", script = "") {
  const application = new Application({
    "forms/note.entity": `
      entity NOTE.PAD
        field TEXT string interface=VC20 ${properties}
        field ID numeric interface=I4 value=1
        field COPY string interface=VC20
        key primary ID`,
    "forms/pad.form": `form PAD\n  entity NOTE.PAD\n    field TEXT\n--- picture\n [TEXT   ] [COPY   ]\n--- field TEXT.NOTE\n${script}`,
  });
  return User.open(application, "PAD");
}

/** Presses each key, and gives the keys for which only the field was painted. */
async function echoed(user: User, ...keys: string[]) {
  const found = [];
  for (const key of keys) {
    const paint = vi.spyOn(user.screen, "paint");
    await user.press(key);
    if (paint.mock.calls.length === 0) found.push(key);
    paint.mockRestore();
    const writes = user.writes.length;
    user.screen.paint();
    expect(user.writes.slice(writes), `after ${key}`).toEqual([]);
  }
  return found;
}

test("only the field is painted from its second character on, until a store", async () => {
  const user = await openNote();
  expect(await echoed(user, "a", "b", "<Left>", "c", "<GOLD>s", "d", "e")).toEqual(["b", "c", "e"]);
});

test("so it is from the first character in a further field of a new occurrence", async () => {
  const user = await openNote();
  expect(await echoed(user, "a", "<Tab>", "b", "c")).toEqual(["b", "c"]);
});

test("a character that fires a trigger paints the whole screen", async () => {
  const user = await openNote("properties=OnEdit=T", "trigger onEdit\n  COPY = TEXT\nend");
  expect(await echoed(user, "a", "b")).toEqual([]);
  expect(user.text).toMatch(/ab +ab/);
});

test("so does a character that moves on to the next field", async () => {
  const user = await openNote('syntax="JMP,LEN(0-3)"');
  await echoed(user, "a", "b", "c");
  expect(user.focus).toBe("COPY");
});

test("the star for a first change becomes the word when overstriking reaches the end", async () => {
  const user = await openNote();
  await user.press("abc<GOLD>s<Home>");
  await user.macro("^INS_OVER");
  await echoed(user, "x", "y");
  expect(user.text).toContain("─*─");
  await echoed(user, "z");
  expect(user.text).toContain("Modified");
});
