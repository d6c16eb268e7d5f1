// The JavaScript API: when its calls take effect, and the parts that applications from Uniface use.
import { expect, test } from "vitest";
import { serve } from "../../server/http/support.js";
import { Application } from "../../support/application.js";
import { eventually, inChromium } from "../../support/chromium.js";

const RESPOND = `trigger postActivate
      if ($webresponsetype = "FULLPAGE") weblayout
      if ($webresponsetype = "FULLPAGE") webdefinitions
      websave
    end`;

const PAGES = {
  "web/js/early.js": "var seen = ['early'];",
  "web/js/library.js": "var library = 'library';",
  "forms/desk.page": `
    page DESK defaults=none
      entity ROW database=false
        field WORD string syntax="LEN(0-5),UPC"
      entity BAR database=false
        field LINK  string webwidget=AttributesOnly
        field DROP  string webwidget=CommandButton value=Drop syntax=DIM
        field FRAME string webwidget=DspContainer

    --- layout
    <html><head></head><body>
    <script>seen.push("inline");</script>
    <p id="uocc:ROW"><input id="ufld:WORD"></p>
    <span id="ufld:LINK"><a href="elsewhere">Go</a></span>
    <button id="ufld:DROP"></button><div id="ufld:FRAME"></div><div id="spare"></div>
    </body></html>

    --- script
    operation exec
      public web
      $webinfo("JavaScript") = "../js/early.js"
      WORD = "one"
    end

    ${RESPOND}

    operation announce
      public web
      webactivate $instancename.note("first")
      webactivate $instancename.unscoped("second")
    end

    operation complain
      public web
      message/error "No room."
    end

    weboperation note
      params
        string pWord : IN
      endparams
      javascript
        seen.push(pWord);
      endjavascript
    end

    weboperation unscoped
      scope
      endscope
      params
        string pWord : IN
      endparams
      javascript
        seen.push(pWord);
      endjavascript
    end

    --- field LINK.BAR
    webtrigger onClick
      javascript
        seen.push("link");
      endjavascript
    end

    --- field DROP.BAR
    webtrigger detail
      javascript
        seen.push("drop");
      endjavascript
    end`,
  "forms/drawer.page": `
    page DRAWER defaults=none

    --- layout
    <script src="../js/library.js"></script><b id="inside">Drawer</b>
    <script>seen.push(library);</script>

    --- script
    ${RESPOND}

    operation open
      public web
    end`,
};

const HELPERS = `
  var rows = uniface.getEntity("ROW");
  var word = rows.getOccurrence(0).getField("WORD");
  var bar = uniface.getEntity("BAR").getOccurrence(0);
  var inputs = () => [...document.querySelectorAll("input")].map((input) => input.value);`;

inChromium("the JavaScript API", (open) => {
  async function desk() {
    const page = await open(`${(await serve(new Application(PAGES))).url}DESK`);
    await page.evaluate(`${HELPERS} 0`);
    return { page, run: (code: string) => page.evaluate(`(async () => { ${code} })()`) };
  }

  test("changes show at once, and webactivate has run when the promise is resolved", async () => {
    const { run } = await desk();
    expect(
      await run(`
        word.setProperty("class:marked", true);
        const marked = document.querySelectorAll(".marked").length;
        word.setValue("two");
        const changed = inputs();
        const added = rows.createOccurrence(-1);
        const longer = inputs();
        added.discard();
        return [marked, changed, longer, inputs()];`),
    ).toEqual([1, ["two"], ["two", ""], ["two"]]);
    expect(await run('await uniface.activate("announce"); return seen;')).toEqual([
      "early",
      "inline",
      "first",
      "second",
    ]);
    expect(
      await run(`return uniface.activate("none").catch((error) =>
        [error instanceof uniface.NotCallable, error.moduleName, error.componentName]);`),
    ).toEqual([true, "none", "DESK"]);
  });

  test("onClick replaces a link, a script enables a dimmed button, and a page without exec is shown", async () => {
    const { page, run } = await desk();
    await page.click("a");
    await run('bar.getField("DROP").setProperty("html:disabled", "false");');
    await page.click("button");
    await run(`await uniface.createInstance("DRAWER", "DRAWER", "open");
      bar.getField("FRAME").setValue("DRAWER");`);
    await eventually(() => run("return seen.slice(2);")).toEqual(["link", "drop", "library"]);
    expect([await page.innerText("#inside"), await page.locator("dialog").count()]).toEqual([
      "Drawer",
      0,
    ]);
  });

  test("syntax properties, views, getData and the datastore", async () => {
    const { page, run } = await desk();
    expect(await run("return word.getDeclarativeSyntax();")).toEqual({
      UPC: true,
      LEN: { min: 0, max: 5 },
    });
    await run('word.setSyntaxProperty("ENT", "&&(-)##");');
    const errorAfter = async (text: string) => {
      await page.fill("input", text);
      await page.keyboard.press("Tab");
      return run("return word.getError()?.exceptionCode;");
    };
    expect([await errorAfter("ab12"), await errorAfter("a1")]).toEqual([undefined, 127]);
    expect(await run("word.clearSyntaxProperties(); return word.getError();")).toBeNull();
    expect(
      await run(`
        const desk = uniface.getInstance();
        const view = await desk.createView("extra", '<input id="ufld:WORD">', spare);
        const { rev } = await uniface.datastore.put({ _id: "desk", data: desk.getData() });
        word.setValue("lost");
        const both = inputs();
        desk.setData((await uniface.datastore.get("desk")).data);
        view.hide();
        const conflict = await uniface.datastore.put({ _id: "desk" }).catch(({ status }) => status);
        await uniface.datastore.remove("desk", rev);
        const missing = await uniface.datastore.get("desk").catch(({ name }) => name);
        view.remove();
        return [both, inputs(), conflict, missing, desk.getViews().length];`),
    ).toEqual([["lost", "lost"], ["a1"], 409, "not_found", 0]);
  });

  test("a problem's line outlasts the requests of a script, until the user has acted", async () => {
    const { page, run } = await desk();
    const lineAfter = (operation: string) =>
      run(`await uniface.getInstance().activate("${operation}");
        return document.querySelector("[role=status]").textContent;`);
    expect([await lineAfter("complain"), await lineAfter("announce")]).toEqual([
      "No room.",
      "No room.",
    ]);
    await page.keyboard.press("Tab");
    expect(await lineAfter("announce")).toBe("");
  });
});
