import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { ITEM, serve, withItems } from "../../server/http/support.js";
import { Application } from "../../support/application.js";
import { eventually, inChromium } from "../../support/chromium.js";

const bound = (page: Page, name: string) => page.locator(`[id^="ufld:${name}."]`);
const valuesOf = (page: Page, name: string) =>
  bound(page, name).evaluateAll((inputs) =>
    inputs.map((input) => (input as HTMLInputElement).value),
  );

const ITEMS = {
  ...ITEM,
  "forms/items.page": `
    page ITEMS
      entity BAR database=false
        field SAVE string value=Save
      entity ITEM.SHOP
        field DROP string value=Drop boilerplate=true

    --- layout
    <script>var seen = [];</script>
    <table id="uent:ITEM">
      <tr id="uocs:ITEM"><td><input id="ufld:ID"><input id="ufld:NAME" style="color: blue"></td></tr>
      <tr id="uoce:ITEM"><td>
        <input id="ufld:PRICE"><span id="uflderror:PRICE"></span>
        <input id="ufld:CODE"><span id="uflderror:CODE"></span><button id="ufld:DROP"></button>
      </td></tr>
    </table>
    <button id="ufld:SAVE"></button>

    --- script
    operation exec
      public web
      retrieve/e "ITEM"
    end

    operation style
      public web
      params
        string pProperties : IN
      endparams
      $fieldproperties(NAME) = $replace(pProperties, 1, ";", "·;", -1)
    end

    operation announce
      public web
      webmessage/warning "<i>Mind</i>", "title=Look·;buttontext=Fine"
      webactivate $instancename.note("from the server", 2.5)
    end

    weboperation note
      params
        string pText : IN
        numeric pNumber : IN
      endparams
      javascript
        seen.push([this.getName(), pText, pNumber]);
        return "noted";
      endjavascript
    end

    weboperation free
      scope
      endscope
      javascript
        seen.push("free");
      endjavascript
    end

    --- field SAVE.BAR
    trigger detail
      public web
      store
      if ($status >= 0) commit
      if ($status >= 0) message "Stored."
    end

    --- field DROP.ITEM
    webtrigger detail
      javascript
        seen.push(this.getName() + " " + this.getParent().getField("ID").getValue());
        this.getParent().remove();
      endjavascript
    end

    --- field PRICE.ITEM
    webtrigger showError
      javascript
        seen.push("show " + this.getField().getShortName() + " " + this.getError().valueInError);
      endjavascript
    end
    webtrigger clearError
      javascript
        seen.push("clear " + this.getError().message);
      endjavascript
    end

    --- field CODE.ITEM
    webtrigger onSyntaxError
      javascript
        seen.push("syntax " + this.getError().exceptionCode);
      endjavascript
    end
    webtrigger onSyntaxErrorResolved
      javascript
        seen.push("resolved");
      endjavascript
    end`,
};

inChromium("pages in a browser", (open) => {
  async function openItems() {
    const application = withItems(new Application(ITEMS));
    const page = await open(`${(await serve(application)).url}ITEMS`);
    return { application, page, seen: () => page.evaluate("seen") };
  }

  test("scripts address the data, and add and remove occurrences", async () => {
    const { application, page, seen } = await openItems();
    expect(await valuesOf(page, "NAME")).toEqual(["Bolt", "</script><b>Nut", "Screw"]);
    await page.getByText("Drop").nth(1).click();
    await eventually(seen).toEqual(["DROP.ITEM.SHOP 2"]);
    const facts = await page.evaluate(`{
      const items = uniface.getInstance("items").getEntity("ITEM.SHOP");
      const made = items.getOccurrence(0).insertNewAfter();
      made.getField("ID.ITEM.SHOP").setValue(9);
      made.getField("NAME").setValue("Rivet");
      const price = items.getOccurrence(0).getField("PRICE");
      price.setValue(price.getValue() * 2);
      [uniface.getEntities().map((entity) => entity.getName()), made.getIndex(), made.getType(),
        items.getOccurrences().map((one) => one.getStatus()), price.getLabel().getValue()];
    }`);
    expect(facts).toEqual([["BAR", "ITEM.SHOP"], 1, "O", ["mod", "new", "est"], "Price"]);
    expect(await valuesOf(page, "ID")).toEqual(["1", "9", "3"]);
    await page.getByText("Save").click();
    await page.getByText("Stored.").waitFor();
    expect(application.sql("select name, price * 1.0 from item order by id")).toEqual([
      ["Bolt", 2.25],
      ["Screw", 3],
      ["Rivet", null],
    ]);
  });

  test("a module waits for the request that blocks its scope, and no longer", async () => {
    const { page, seen } = await openItems();
    const held: (() => Promise<void>)[] = [];
    await page.route("**/wrd/ITEMS", (route) => void held.push(() => route.continue()));
    await page.evaluate(`
      uniface.activate("style", "").then(() => seen.push("answered"));
      uniface.activate("note", "queued", 1).then(({ returnValue }) => seen.push(returnValue));
      uniface.activate("free");
      seen.push("caller");`);
    await eventually(() => held.length).toBe(1);
    expect(await seen()).toEqual(["caller", "free"]);
    expect(await bound(page, "NAME").first().isEditable()).toBe(false);
    await held[0]?.();
    await eventually(async () => ((await seen()) as unknown[]).slice(2)).toEqual(
      expect.arrayContaining(["answered", ["ITEMS", "queued", 1], "noted"]),
    );
    expect(await bound(page, "NAME").first().isEditable()).toBe(true);
  });

  test("webmessage and webactivate reach the browser", async () => {
    const { page, seen } = await openItems();
    await page.evaluate('uniface.activate("announce").then(() => 0)');
    expect(await page.getByRole("dialog").innerText()).toMatch(/^Look\s+<i>Mind<\/i>\s+Fine$/);
    await eventually(seen).toEqual([["ITEMS", "from the server", 2.5]]);
  });

  test("$fieldproperties changes one occurrence, and ! restores a property", async () => {
    const { page } = await openItems();
    const looksAfter = async (properties: string) => {
      await page.evaluate(`uniface.activate("style", ${JSON.stringify(properties)}).then(() => 0)`);
      return bound(page, "NAME").evaluateAll((inputs) =>
        inputs
          .slice(0, 2)
          .map(({ style, className, title }) => `${style.color}|${className}|${title}`),
      );
    };
    expect(await looksAfter("style:color=red;class:Big=T;html:title=Tip")).toEqual([
      "red|Big|Tip",
      "blue||",
    ]);
    expect((await looksAfter("!style:color"))[0]).toBe("blue|Big|Tip");
    expect((await looksAfter("subclass=Bad;errormsg=Wrong"))[0]).toBe(
      "blue|Big Bad -ufld-highlight-error-|Wrong",
    );
    expect((await looksAfter("forecolor=green"))[0]).toBe("green|Big|Tip");
    expect((await looksAfter(""))[0]).toBe("blue||");
  });

  test("errors are shown at their fields, and fire their triggers", async () => {
    const { page, seen } = await openItems();
    const save = async (field: string, text: string, expected: string) => {
      await bound(page, field).first().fill(text);
      await page.getByText("Save").click();
      await page.getByText(expected).first().waitFor();
    };
    await save("CODE", "x", "Code must have the form &&##.");
    await bound(page, "CODE").first().fill("xy12");
    await save("PRICE", "1x1", "Price must be a number.");
    await bound(page, "PRICE").first().fill("3");
    await eventually(async () => (await seen()).at(-1)).toBe("clear Price must be a number.");
    await save("PRICE", "2", "Stored.");
    expect(await seen()).toEqual([
      "syntax 127",
      "resolved",
      "show PRICE 1x1",
      "clear Price must be a number.",
    ]);
    expect(await page.locator(".-uflderror-in-error-").count()).toBe(0);
  });

  test("a server that cannot be reached costs the user nothing", async () => {
    const { application, page } = await openItems();
    await bound(page, "NAME").first().fill("Kept");
    await page.route("**/wrd/ITEMS", (route) => route.abort(), { times: 1 });
    await page.getByText("Save").click();
    await page.getByRole("dialog").getByText("OK").click();
    await page.getByText("Save").click();
    await page.getByText("Stored.").waitFor();
    expect(application.sql("select name from item where id = 1")).toEqual([["Kept"]]);
  });

  test.each(["dynamic", "static"])(
    "a picture gives a %s page its widgets and rows",
    async (type) => {
      const application = new Application({
        ...ITEM,
        "forms/drawn.page": `
        page DRAWN type=${type}
          entity ITEM.SHOP
          entity BAR database=false
            field SIZE   string  valrep="S=Small·;L=Large"
            field COLOUR string  valrep="R=Red·;G=Green" widget=RadioGroup
            field RUSH   boolean
            field DUE    date    webwidget=DatePicker layout="DIS(dd/mm/yyyy)"
            field REMARK string  lines=2
            field SHOW   string  value=Show widget=CommandButton

        --- picture
         Id     Name              Size <&>
         [ID ]  [NAME         ]   [SIZE    ]  [RUSH]
         [ID ]  [NAME         ]   [COLOUR              ]

         Due [DUE            ]  [REMARK    ]  [SHOW  ]
                                [REMARK    ]

        --- script
        operation exec
          public web
          ${type === "static" ? "webget" : ""}
          retrieve/e "ITEM"
          ${type === "static" ? "webgen" : ""}
        end

        --- field SHOW.BAR
        trigger detail
          public web
          message "Got %%SIZE %%COLOUR %%RUSH %%DUE %%($length(REMARK))"
        end`,
      });
      const page = await open(`${(await serve(withItems(application))).url}DRAWN`);
      await page.getByText("Size <&>").waitFor();
      const control = (name: string) => page.locator(`[id^="ufld:${name}."], [name^="${name}."]`);
      expect(await control("NAME").count()).toBe(3);
      await control("SIZE").selectOption("Large");
      await page.getByLabel("Green").check();
      await control("RUSH").check();
      await control("DUE").fill("2026-03-14");
      await control("REMARK").fill("a\nb");
      await control("SHOW").click();
      await page.getByText("Got L G T 14/03/2026 3").waitFor();
    },
  );

  test("a container shows another page, whose operation lends its scope", async () => {
    const application = new Application({
      "forms/outer.page": `
        page OUTER
          entity E database=false
            field BOX  string webwidget=DspContainer webproperties="componentname=INNER" value=ONE
            field TELL string value=Tell
        --- layout
        <div id="ufld:BOX"></div><a id="ufld:TELL"></a>
        --- script
        operation exec
          public web
        end
        --- field TELL.E
        webtrigger contained
          javascript
            return [this.getParent().getField("BOX").getValue()];
          endjavascript
        end
        trigger detail
          public web
          scope
            input
            operation contained().shout
          endscope
          newinstance "INNER", BOX
          activate BOX.shout()
        end`,
      "forms/inner.page": `
        page INNER
          entity E database=false
            field TEXT string
        --- layout
        <html><head><style>input { color: rgb(1, 2, 3) }</style></head><body><input id="ufld:TEXT"></body></html>
        --- script
        operation exec
          public web
          TEXT = $instancename
        end
        operation shout
          partner web
          TEXT = "%%TEXT%%%!"
        end
        weboperation attach
          javascript
            document.title = "attached " + this.getName();
          endjavascript
        end`,
    });
    const page = await open(`${(await serve(application)).url}OUTER`);
    const show = (name: string) =>
      page.evaluate(`uniface.getEntity("E").getOccurrence(0).getField("BOX").setValue("${name}")`);
    const shown = () => valuesOf(page, "TEXT");
    await eventually(shown).toEqual(["ONE"]);
    await bound(page, "TEXT").fill("typed");
    await page.getByText("Tell").click();
    await eventually(shown).toEqual(["typed!"]);
    await show("TWO");
    await eventually(shown).toEqual(["TWO"]);
    await show("ONE");
    await eventually(() => page.title()).toBe("attached ONE");
    expect(await shown()).toEqual(["typed!"]);
    expect(await bound(page, "TEXT").evaluate((input) => getComputedStyle(input).color)).toBe(
      "rgb(1, 2, 3)",
    );
    expect(await page.evaluate("uniface.getInstanceNames()")).toEqual(["ONE", "OUTER", "TWO"]);
  });
});
