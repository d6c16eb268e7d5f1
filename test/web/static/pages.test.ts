import { expect, test } from "vitest";
import { startTags } from "../../../src/web/html.js";
import { ITEM, serve, withItems } from "../../server/http/support.js";
import { Application } from "../../support/application.js";

const LIST = {
  ...ITEM,
  "footer.html": "<footer>The end</footer>",
  "forms/list.page": `
    page LIST type=static title="Items & more"
      entity BAR database=false
        field SAVE   string value=Save
        field HIDDEN string value=Hidden
        field UPLOAD string
      entity ITEM.SHOP
        field MARK boolean
        field PICK string value=Pick
        field LINK string value="javascript:go()"

    --- layout
    <x-subst type="function" name="$usp_formtitle"><title>Sample</title></x-subst>
    <!-- <x-subst type="text" name="NOTHING"> -->
    <form method="post">
      <x-occurrence name="ITEM.SHOP" max="2">
        <h2><x-subst name="NAME.ITEM.SHOP">Sample</x-subst></h2>
        <x-subst type="text" name="ID.ITEM.SHOP"/>
        <x-subst type="text" name="PRICE.ITEM.SHOP"><input size="7"></x-subst>
        <x-subst type="text" name="CODE.ITEM.SHOP"/>
        <x-subst type="checkbox" name="MARK.ITEM.SHOP"/>
        <x-subst type="submit" name="PICK.ITEM.SHOP"/>
        <x-subst type="hyperlink" name="LINK.ITEM.SHOP"/>
      </x-occurrence>
      <x-subst type="fileupload" name="UPLOAD.BAR"/>
      <x-subst type="submit" name="SAVE.BAR"/><x-subst type="submit" name="HIDDEN.BAR"/>
      <x-subst type="text" name="UNKNOWN.BAR"/>
    </form>
    <x-subst type="function" name="$putmess"/><x-subst type="inclFile" name="footer.html"/>

    --- script
    operation exec
      public web
      webget
      if ($procerror < 0) putmess "webget %%$procerror"
      if (!$dbocc(ITEM)) retrieve/e "ITEM"
      webgen
      $webinfo("output") = "%%($webinfo("output"))skipped %%$status"
    end

    --- field SAVE.BAR
    trigger detail
      public web
      store
      if ($status >= 0) commit
    end

    --- field HIDDEN.BAR
    trigger detail
      putmess "Not for the web"
    end

    --- field PICK.ITEM
    trigger detail
      public web
      putmess "Picked %%ID%%% %%MARK%%% <%%UPLOAD%%%>"
    end

    --- field PRICE.ITEM
    trigger error
      $fieldproperties(PRICE) = "subclass=wrong·;errormsg=No <price>"
      return -1
    end`,
};

async function openList(files = LIST) {
  const application = withItems(new Application(files));
  const { client } = await serve(application);
  const first = await client.text("LIST");
  /** Sends the form as a browser would, with these changes. */
  const submit = (changes: Record<string, string | File>, html = first) => {
    const body = new FormData();
    for (const { name, attributes } of startTags(html)) {
      if (name === "input" && /^(text|hidden)$/.test(attributes.type ?? ""))
        body.set(attributes.name ?? "", attributes.value ?? "");
    }
    for (const [name, value] of Object.entries(changes)) body.set(name, value);
    return client.text("LIST", { method: "POST", body });
  };
  const prices = () => application.sql("select price from item order by id").flat().map(Number);
  return { application, client, first, submit, prices };
}

test("webgen fills the layout, with data as text", async () => {
  const { first } = await openList();
  expect(first).toContain("<title>Items &#38; more</title>");
  expect(first).toContain('<input size="7" name="PRICE.ITEM.SHOP.1" type="text" value="1.13">');
  expect(first).toContain("<h2>&#60;/script&#62;&#60;b&#62;Nut</h2>");
  expect(first).not.toMatch(/Screw|hush|href=/);
  expect(first).toMatch(/<footer>The end<\/footer>\s*skipped 1$/);
});

test("webget takes only what was changed, and fires the button in its occurrence", async () => {
  const { submit, prices } = await openList();
  await submit({ "PRICE.ITEM.SHOP.2": "7", "ID.ITEM.SHOP.2": "3", "SAVE.BAR": "" });
  expect(prices()).toEqual([1.125, 7, 3]);
  const upload = new File(["contents"], "a.txt");
  expect(
    await submit({ "MARK.ITEM.SHOP.2": "1", "UPLOAD.BAR": upload, "PICK.ITEM.SHOP.2": "" }),
  ).toContain("Picked 2 T &#60;contents&#62;");
});

test("webget gives -259 if the text of a NED field comes back changed", async () => {
  const page = LIST["forms/list.page"].replace(
    "field MARK",
    "field CODE syntax=NED\n        field MARK",
  );
  const { submit, prices } = await openList({ ...LIST, "forms/list.page": page });
  const forged = { "CODE.ITEM.SHOP.1": "ZZ", "PRICE.ITEM.SHOP.2": "7", "SAVE.BAR": "" };
  expect(await submit(forged)).toContain("webget -259");
  expect(prices()).not.toContain(7);
  await submit({ "PRICE.ITEM.SHOP.2": "7", "SAVE.BAR": "" });
  expect(prices()).toContain(7);
});

test("an error is shown at its field, with the class and text of $fieldproperties", async () => {
  const { submit, prices } = await openList();
  const failed = await submit({
    "PRICE.ITEM.SHOP.1": "8",
    "PRICE.ITEM.SHOP.2": "x",
    "SAVE.BAR": "",
  });
  expect(failed).toMatch(
    /class="wrong" type="text" value="x"><span class="wrong"[^>]*>No &#60;price/,
  );
  expect(await submit({ "CODE.ITEM.SHOP.1": "1", "SAVE.BAR": "" })).toContain("must have the form");
  await submit({ "PRICE.ITEM.SHOP.2": "9", "SAVE.BAR": "" }, failed);
  expect(prices()).toEqual([8, 9, 3]);
});

test("webget refuses a private button, an altered page, a link that presses, and a stale row", async () => {
  const { application, client, submit, prices } = await openList();
  expect(await submit({ "HIDDEN.BAR": "" })).toContain("webget -257");
  expect(await submit({ "#state": "AAAA", "SAVE.BAR": "" })).toContain("webget -259");
  expect(await client.text("LIST?SAVE.BAR=")).toContain("webget -257");
  application.sql("update item set price = 5 where id = 1");
  await submit({ "PRICE.ITEM.SHOP.1": "6", "SAVE.BAR": "" });
  expect(prices()).toEqual([5, 2.5, 3]);
});

test("a link gives fields by their names", async () => {
  const { client } = await openList();
  expect((await client.text("LIST?ID.ITEM.SHOP=3")).match(/<h2>.*<\/h2>/g)).toEqual([
    "<h2>Screw</h2>",
  ]);
});

test("in batch webgen writes a file, and says what is wrong with a layout", async () => {
  const application = new Application({
    "forms/note.page": `
      page NOTE type=static
        entity E database=false
          field TEXT string value=Hi
      --- layout
      <x-subst name="TEXT"/>
      --- script
      operation exec
        webgen , "out.html"
        webgen/append , "out.html"
        webgen
        putmess $procerror
        $instancelayout = "<x-occurrence name='E' atleastone=1><x-occurrence name='E'/></x-occurrence>"
        webgen , "other.html"
        putmess $procerror
        $instancelayout = "<p>%%^</x-entity>"
        webgen , "other.html"
        putmess $item("DESCRIPTION", $procerrorcontext)
      end`,
  });
  expect((await application.batch("NOTE")).output).toEqual([
    "-251",
    "-254",
    "Line 2 of the layout: </x-entity> has no start tag",
  ]);
  expect(application.read("out.html")).toBe("HiHi");
});
