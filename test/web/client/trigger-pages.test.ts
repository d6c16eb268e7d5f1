// The manual's pages on the triggers that run in the browser.
import { expect, test } from "vitest";
import { serve } from "../../server/http/support.js";
import { Application } from "../../support/application.js";
import { eventually, inChromium } from "../../support/chromium.js";

const noting = (name, result = "") =>
  `webtrigger ${name}\njavascript\nseen.push("${name}");${result}\nendjavascript\nend`;

const PAGE = [
  "page PAD\n  entity SLIP database=false",
  "    field WORD string",
  "    field CODE string syntax=DIG properties=ClientSyntaxCheck=T",
  "    field TILE string webwidget=AttributesOnly",
  "    field GO string webwidget=CommandButton value=Go",
  "    field SLOT string webwidget=DspContainer",
  "--- layout\n<script>var seen = [];</script>",
  '<input id="ufld:WORD"><input id="ufld:CODE"><span id="uflderror:CODE"></span>',
  '<p id="ufld:TILE" tabindex="0">Tile</p><button id="ufld:GO"></button><div id="ufld:SLOT"></div>',
  "--- script\noperation exec\npublic web\nend",
  "--- field WORD.SLIP",
  ...["onFocus", "onEdit", "onChange", "onBlur"].map((name) => noting(name)),
  "--- field CODE.SLIP",
  noting("onSyntaxError", "return false;"),
  noting("onSyntaxErrorResolved"),
  "--- field TILE.SLIP",
  ...["onClick", "onDblClick", "onKeyPress"].map((name) => noting(name)),
  "--- field GO.SLIP",
  noting("detail", 'this.getParent().getField("WORD").setValue("set");'),
].join("\n");

const TRAY = [
  "page TRAY\n--- layout\n<p>Tray</p>\n--- script\noperation exec\npublic web\nend",
  ...["attach", "detach"].map((name) => noting(name).replace("webtrigger", "weboperation")),
].join("\n");

inChromium("webtrigger", (open) => {
  async function openPad() {
    const { url } = await serve(
      new Application({ "forms/pad.page": PAGE, "forms/tray.page": TRAY }),
    );
    const page = await open(`${url}PAD`);
    const bound = (name) => page.locator(`[id^="ufld:${name}."]`);
    const expectSeen = (...names) => eventually(() => page.evaluate("seen")).toEqual(names);
    return { page, bound, expectSeen };
  }

  test("onFocus, onEdit, OnChange and onBlur follow the user, and not a script in detail", async () => {
    const { bound, expectSeen } = await openPad();
    await bound("WORD").pressSequentially("ab");
    await bound("GO").click();
    await expectSeen("onFocus", "onEdit", "onEdit", "onChange", "onBlur", "detail");
    expect(await bound("WORD").inputValue()).toBe("set");
  });

  test("onClick, onDblClick and onKeyPress fire for a plain element", async () => {
    const { bound, expectSeen } = await openPad();
    await bound("TILE").dblclick();
    await bound("TILE").press("x");
    await expectSeen("onClick", "onClick", "onDblClick", "onKeyPress");
  });

  test("onSyntaxError that returns false shows nothing, and onSyntaxErrorResolved follows", async () => {
    const { page, bound, expectSeen } = await openPad();
    await bound("CODE").fill("x");
    await bound("CODE").blur();
    await expectSeen("onSyntaxError");
    expect(await page.locator('[id^="uflderror"]').textContent()).toBe("");
    await bound("CODE").fill("1");
    await bound("CODE").blur();
    await expectSeen("onSyntaxError", "onSyntaxErrorResolved");
  });

  test("operation detach and operation attach run for an instance that the browser has", async () => {
    const { page, expectSeen } = await openPad();
    const slot = 'uniface.getInstance("PAD").getEntity("SLIP").getOccurrence(0).getField("SLOT")';
    await page.evaluate(`${slot}.setValue("TRAY")`);
    await page.getByText("Tray").waitFor();
    await page.evaluate(`${slot}.setValue("")`);
    await expectSeen("detach");
    await page.evaluate(`${slot}.setValue("TRAY")`);
    await expectSeen("detach", "attach");
  });
});
