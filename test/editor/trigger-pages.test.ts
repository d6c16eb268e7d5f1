// The manual's pages on the triggers that a user's keys fire. Each test names its page.
import { describe, expect, test } from "vitest";
import { Application } from "../support/application.js";
import { logging, trigger } from "../support/script-modules.js";
import { User } from "../support/user.js";

const beeps = (user) => user.writes.join("").split("\x07").length - 1;

const MODEL = `
  entity BOAT.PORT
    field DOCK numeric interface=I4
    field BERTH numeric interface=I4
    field NAME string interface=VC20
    field NOTE string interface=VC40
    key primary DOCK BERTH`;
const FILL = `
  service FILL
    entity BOAT.PORT
  --- script
  operation exec
    for $1 = 1 to 3
      creocc "BOAT", -1
      DOCK = 1
      BERTH = $1
      NAME = "Boat %%$1"
    endfor
    store
    commit
  end`;

/** Opens a form on three boats, with the cursor in NAME. Each part is the script of that owner. */
async function harbour({
  form = "",
  entity = "",
  name = "",
  note = "",
  shell = "",
  exec = "retrieve\nedit NAME",
  head = "",
  field = "",
  files = {},
}) {
  const application = new Application({
    "forms/boat.entity": MODEL,
    "forms/fill.service": FILL,
    "forms/start.shell": `shell START\n--- script\n${trigger("apStart", 'activate "BOATS"')}${shell}`,
    "forms/boats.form": [
      `form BOATS ${head}\n  entity BOAT.PORT\n    field NAME ${field}\n    field NOTE label=N%ote`,
      `--- picture\n${" [DOCK] [BERTH] [NAME      ] [NOTE      ]\n".repeat(2)}`,
      `--- script\noperation exec\n${exec}\nend\n${form}`,
      `--- entity BOAT\n${entity}\n--- field NAME.BOAT\n${name}\n--- field NOTE.BOAT\n${note}`,
    ].join("\n"),
    ...files,
  });
  await application.batch("FILL");
  const user = await User.open(application, "START");
  /** Runs a macro, and returns the lines that its triggers logged. */
  const logOf = async (keys) => {
    const before = user.output.length;
    await user.macro(keys);
    return user.output.slice(before);
  };
  return { application, user, logOf };
}

describe("a field's", () => {
  test("trigger getFocus (Field) follows the entity's, also after $prompt and setocc", async () => {
    const { logOf } = await harbour({
      entity: logging("getFocus", "boat %%$curocc"),
      name: logging("getFocus", "name") + trigger("detail", "$prompt = NOTE"),
      note: logging("getFocus", "note") + trigger("detail", 'setocc "BOAT", 2', 'setocc "BOAT", 3'),
    });
    expect(await logOf("^DETAIL")).toEqual(["note"]);
    expect(await logOf("^DETAIL")).toEqual(["boat 3", "note"]);
    expect(await logOf("^PREV_FIELD")).toEqual(["name"]);
  });

  test("trigger loseFocus (Field) fires unmodified too, but not for setocc", async () => {
    const { logOf } = await harbour({
      name: logging("loseFocus", "left %%$fieldendmod") + trigger("detail", 'setocc "BOAT", 2'),
    });
    expect(await logOf("^NEXT_FIELD^PREV_FIELD")).toEqual(["left 0"]);
    expect(await logOf("x^NEXT_FIELD^PREV_FIELD")).toEqual(["left 1"]);
    expect(await logOf("^DETAIL")).toEqual([]);
  });

  test("trigger loseFocus (Field) that refuses beeps only for an unmodified field", async () => {
    const { user } = await harbour({ name: trigger("loseFocus", "return -1") });
    await user.macro("^NEXT_FIELD");
    expect([user.focus, beeps(user)]).toEqual(["NAME", 1]);
    await user.macro("x^NEXT_FIELD");
    expect([user.focus, beeps(user)]).toEqual(["NAME", 1]);
  });

  test("trigger startModification, valueChanged and validate (Field) come in order", async () => {
    const { logOf } = await harbour({
      entity: logging("lock", "lock", "lock"),
      name:
        logging("startModification", "start %%NAME %%$char") +
        ["formatFromDisplay", "valueChanged", "validate", "loseFocus", "next"]
          .map((name) => logging(name))
          .join(""),
    });
    expect(await logOf("xy")).toEqual(["start Boat 1 120", "lock"]);
    expect((await logOf("^NEXT_FIELD")).join()).toBe(
      "formatFromDisplay,valueChanged,validate,loseFocus,next",
    );
  });

  test("trigger startModification drops the key with a negative result, and fires again", async () => {
    const { user, logOf } = await harbour({ name: logging("startModification", "s", "return -1") });
    expect(await logOf("ab")).toEqual(["s", "s"]);
    expect(user.field).toBe("|Boat 1");
  });

  test("trigger valueChanged fires before detail, and a refusal keeps the new value", async () => {
    const { user, logOf } = await harbour({
      name:
        logging("valueChanged", "changed", 'if (NAME[1:1] = "z") return -1') + logging("detail"),
    });
    expect(await logOf("a^DETAIL")).toEqual(["changed", "detail"]);
    expect(await logOf("^BEGIN_LINEz^NEXT_FIELD^NEXT_FIELD")).toEqual(["changed", "changed"]);
    expect(user.field).toBe("z|aBoat 1");
  });

  test.each([
    ["next", "^NEXT_FIELD", "^PREV_FIELD", "BERTH"],
    ["previous", "^PREV_FIELD", "^NEXT_FIELD", "NOTE"],
  ])("trigger %s bars only its own way out", async (name, barred, other, reached) => {
    const { user } = await harbour({ name: trigger(name, "return -1") });
    await user.macro(barred);
    expect(user.focus).toBe("NAME");
    await user.macro(other);
    expect(user.focus).toBe(reached);
  });

  test.each(["detail", "help", "menu"])(
    "trigger %s falls through to the entity, and sets the direction to Next",
    async (name) => {
      const { user, logOf } = await harbour({
        entity: logging(name, "entity %%$fieldname %%$direction"),
        name: logging(name, "field"),
        note: logging(name, "note", "$1 = $callup"),
      });
      const key = `^${name.toUpperCase()}`;
      expect(await logOf(`^PREV${key}`)).toEqual(["field"]);
      await user.macro("^FIELD");
      expect(await logOf(key)).toEqual(["note", "entity NOTE 0"]);
      expect(await logOf(`^PREV_FIELD^PREV_FIELD${key}`)).toEqual(["entity BERTH 0"]);
    },
  );

  test("trigger menu goes on to the form and the shell, and beeps if negative", async () => {
    const { user, logOf } = await harbour({
      form: logging("menu", "form", "$1 = $callup", "return -1"),
      shell: logging("menu", "shell"),
    });
    expect(await logOf("^MENU")).toEqual(["form", "shell"]);
    expect(beeps(user)).toBe(1);
  });

  const BRACKETS =
    trigger("formatToDisplay", '$format = "(%%$format%%%)"') +
    trigger(
      "formatFromDisplay",
      'if ($scan($format, "!") > 0) return -1',
      '$format = $replace($replace($format, 1, "(", ""), 1, ")", "")',
    );

  test("trigger formatToDisplay and formatFromDisplay convert, and the second may refuse", async () => {
    const { user, logOf } = await harbour({ name: BRACKETS + logging("loseFocus", "%%NAME") });
    expect(user.text).toMatch(/\(Boat 1\)[^]*\(Boat 2\)/);
    expect(await logOf("!^NEXT_FIELD")).toEqual([]);
    expect(await logOf("^RUB_CHARa^NEXT_FIELD")).toEqual(["aBoat 1"]);
    expect(user.text).toContain("(aBoat 1)");
  });

  test("trigger formatFromDisplay has run when a user key reads the field", async () => {
    const { logOf } = await harbour({ name: BRACKETS, form: logging("userKey", "%%NAME") });
    expect(await logOf("a^USER_KEY")).toEqual(["aBoat 1"]);
    expect(await logOf("!^USER_KEY")).toEqual(["a!(Boat 1)"]);
  });

  test("trigger onEdit needs its property, and is not fired by ProcScript", async () => {
    const name = logging("onEdit", "%%NAME") + trigger("detail", 'NAME = "set"');
    const on = await harbour({ name, field: "properties=OnEdit=T" });
    expect(await on.logOf("a^RUB_CHAR^DETAIL")).toEqual(["aBoat 1", "Boat 1"]);
    expect(await (await harbour({ name })).logOf("a")).toEqual([]);
  });

  test("trigger onEdit is not fired by Enter in an empty field of several lines", async () => {
    const application = new Application({
      "forms/f.form": [
        "form F\n  entity E database=false\n    field T string lines=2 properties=OnEdit=T",
        `--- picture\n[T   ]\n[T   ]\n--- field T.E\n${logging("onEdit")}`,
      ].join("\n"),
    });
    const user = await User.open(application, "F");
    await user.press("<Enter>");
    expect(user.output).toEqual([]);
    await user.press("a<Enter>");
    expect(user.output).toHaveLength(2);
  });

  test("trigger error gets 105 for a stored key, and 140 for a refusal", async () => {
    const { logOf } = await harbour({
      exec: "retrieve\nedit BERTH",
      name: trigger("validate", "return -4") + logging("error", "%%$error", "return -1"),
    });
    expect(await logOf("^NEXT_FIELDx^NEXT_FIELD")).toEqual(["140"]);
    const { user } = await harbour({ exec: "retrieve\nedit BERTH" });
    await user.macro("9");
    expect([user.field, user.message]).toEqual(["|1", expect.stringMatching(/key/)]);
  });
});

describe("an entity's", () => {
  test("trigger create gets 65 or 73, and replaces the making of an occurrence", async () => {
    const { user, logOf } = await harbour({ entity: logging("create", "%%$rettype") });
    expect(await logOf("^ADD_OCC^INS_OCC")).toEqual(["65", "73"]);
    expect(user.text).toContain("Record 1 of 3");
    const plain = await harbour({});
    await plain.user.macro("^ADD_OCC");
    expect(plain.user.text).toContain("Record 2 of 4");
  });

  test("trigger getFocus (Entity) fires again if no other occurrence could be made current", async () => {
    const { logOf } = await harbour({
      entity: logging("getFocus", "at %%$curocc") + trigger("create", "return -1"),
    });
    expect(await logOf("^PREV_OCC")).toEqual(["at 1"]);
    expect(await logOf("^ADD_OCC")).toEqual(["at 1"]);
    expect(await logOf("^NEXT_OCC")).toEqual(["at 2"]);
  });

  test("trigger error gets 148 and 149 at the ends", async () => {
    const { logOf } = await harbour({ entity: logging("error", "%%$error") });
    expect(await logOf("^PREV_OCC^LAST_OCC^NEXT_OCC")).toEqual(["148", "149"]);
  });

  test("trigger remove may keep the occurrence, and delete waits for the store", async () => {
    const { logOf } = await harbour({
      entity:
        logging("remove", "remove %%BERTH", "if (BERTH = 1) return -1") +
        logging("delete", "delete %%$occdel", "delete"),
    });
    expect(await logOf("^REM_OCC^NEXT_OCC^REM_OCC")).toEqual(["remove 1", "remove 2"]);
    expect(await logOf("^STORE")).toEqual(["delete 1"]);
  });

  test.each([
    ["^NEXT_OCC", ["validate", "leaveModified"]],
    ["^STORE", ["validate", "leaveModified"]],
    ["^ACCEPT", ["validate", "leaveModified"]],
    ["^QUIT", []],
  ])("trigger leaveModified follows validate (Entity) at %s", async (key, expected) => {
    const entity = logging("validate") + logging("leaveModified");
    const { logOf } = await harbour({ entity, form: trigger("quit") });
    expect(await logOf(`x${key}`)).toEqual(expected);
  });

  test("trigger leaveModified that refuses ends a store, without a beep", async () => {
    const { user, logOf } = await harbour({
      entity: trigger("leaveModified", "return -1"),
      form: logging("store"),
    });
    expect([await logOf("x^STORE^NEXT_OCC"), beeps(user)]).toEqual([[], 0]);
    expect(user.text).toContain("Record 1 of");
  });

  test.each([
    ["7^NEXT_FIELD8", []],
    ["7^NEXT_FIELD8^NEXT_FIELD", ["validateKey 1", "leaveModifiedKey"]],
    ["7^NEXT_FIELD8^ADD_OCC", ["validateKey 1", "leaveModifiedKey"]],
    ["7^NEXT_FIELD^NEXT_FIELD", []],
    ["7^NEXT_FIELD\x138^NEXT_FIELD", []],
  ])("trigger leaveModifiedKey and validateKey need a whole key: %j", async (keys, expected) => {
    const entity = logging("validateKey", "validateKey %%$curkey") + logging("leaveModifiedKey");
    const { logOf } = await harbour({ entity, exec: "edit" });
    expect(await logOf(keys)).toEqual(expected);
  });

  test("trigger lock refuses the change with a negative result", async () => {
    const { user } = await harbour({ entity: trigger("lock", "return -1") });
    await user.macro("x");
    expect(user.field).toBe("|Boat 1");
  });

  test("trigger read fetches only what is shown", async () => {
    const { user, logOf } = await harbour({ entity: trigger("read", "read", 'putmess "%%BERTH"') });
    expect(user.output).toEqual(["1", "2"]);
    expect(await logOf("^NEXT_OCC^NEXT_OCC")).toEqual(["3"]);
  });
});

describe("a form's", () => {
  test.each([
    ["clear", "^CLEAR"],
    ["erase", "^ERASE"],
    ["retrieve", "^RETRIEVE"],
    ["retrieveSequential", "^RETRIEVE_SEQ"],
    ["store", "^STORE"],
    ["print", "^PRINT"],
  ])("trigger %s replaces all that its key does", async (name, key) => {
    const { application, user, logOf } = await harbour({ form: logging(name) });
    expect(await logOf(`x${key}`)).toEqual([name]);
    expect(user.text).toContain("xBoat 1");
    expect(application.sql("select name from boat").flat()).toEqual(["Boat 1", "Boat 2", "Boat 3"]);
  });

  test.each(["^CLEAR", "^ERASE", "^RETRIEVE", "^STORE"])(
    "missing trigger for %s does nothing under defaults=none",
    async (key) => {
      const entity = trigger("read", "read") + trigger("write", "write");
      const { application, user } = await harbour({ head: "defaults=none", entity });
      await user.macro(`x${key}`);
      expect(user.text).toContain("xBoat 1");
      expect(application.sql("select count(*) from boat where name like 'Boat%'")).toEqual([[3]]);
    },
  );

  test("trigger clear drops the validation that is outstanding", async () => {
    const name = trigger("validate", "return -1");
    const { user } = await harbour({ name, form: trigger("clear", "clear") });
    await user.macro("x^CLEAR^NEXT_FIELD");
    expect([user.focus, user.field]).toEqual(["NOTE", "|"]);
  });

  test("trigger erase deletes only the occurrences that were fetched", async () => {
    const { application, user } = await harbour({ form: trigger("erase", "erase", "commit") });
    await user.macro("^ERASE");
    expect(application.sql("select berth from boat")).toEqual([[3]]);
  });

  test("trigger retrieveSequential goes to the next key", async () => {
    const { user } = await harbour({
      head: "access=record",
      exec: "DOCK = 1\nBERTH = 1\nretrieve\nedit",
    });
    await user.macro("^RETRIEVE_SEQ");
    expect(user.text).toContain("Boat 2");
    expect(user.text).not.toContain("Boat 1");
  });

  test("trigger accept waits for valid data, and trigger quit does not", async () => {
    const { user, logOf } = await harbour({
      name: trigger("validate", "return -1"),
      form: logging("accept") + logging("quit"),
      exec: 'retrieve\nedit NAME\nputmess "after %%$status"',
    });
    expect(await logOf("x^ACCEPT^QUIT")).toEqual(["quit", "after 10"]);
    expect(user.status).toBeDefined();
  });

  test("trigger accept keeps the form open with any result but 0", async () => {
    const { user } = await harbour({ form: trigger("accept", "return 1") });
    await user.macro("^ACCEPT");
    expect(user.status).toBeUndefined();
  });

  test("trigger loseFocus (Form) comes after the rest of exec, and before cleanup", async () => {
    const form =
      logging("accept") + logging("loseFocus") + 'operation cleanup\nputmess "cleanup"\nend';
    const { logOf } = await harbour({ form, exec: 'edit\nputmess "after %%$status"' });
    expect(await logOf("^ACCEPT")).toEqual(["accept", "after 9", "loseFocus", "cleanup"]);
  });

  test("trigger loseFocus (Form) and the rest of operation exec are skipped by exit", async () => {
    const form = trigger("quit", "exit") + logging("loseFocus");
    const { logOf } = await harbour({ form, exec: 'edit\nputmess "after"' });
    expect(await logOf("^QUIT")).toEqual([]);
  });

  test("trigger getFocus (Form) fires again when a form over it has closed", async () => {
    const { user, logOf } = await harbour({
      form: logging("getFocus"),
      name: trigger("detail", 'activate "OVER"'),
      files: {
        "forms/over.form":
          "form OVER\n  entity E database=false\n    field F string\n--- picture\n[F ]",
      },
    });
    expect(user.output).toEqual(["getFocus"]);
    expect(await logOf("^DETAIL^QUIT")).toEqual(["getFocus"]);
  });

  test.each([
    [0, ["form", "shell"], 0],
    [99, ["form"], 0],
    [-1, ["form"], 1],
  ])("trigger userKey with result %i", async (status, expected, bells) => {
    const { user, logOf } = await harbour({
      form: logging("userKey", "form", `return ${status}`),
      shell: logging("userKey", "shell"),
    });
    expect([await logOf("^USER_KEY"), beeps(user)]).toEqual([expected, bells]);
  });

  test("trigger userKey fires besides a label that has the same key", async () => {
    const files = { "usys.ini": "[userkeys]\nnotes=Alt+O" };
    const { user } = await harbour({ files, form: logging("userKey", "%%$result") });
    await user.press("<Escape>o");
    expect([user.focus, user.output]).toEqual(["NOTE", ["notes"]]);
  });

  test("trigger pullDown needs TRIG, and reaches the shell through $callup", async () => {
    const parts = { form: logging("pullDown", "form", "$1 = $callup"), shell: logging("pullDown") };
    const files = { "usys.asn": "[SETTINGS]\n$MENU_BAR = T,,,,TRIG" };
    expect(await (await harbour({ ...parts, files })).logOf("^PULLDOWN")).toEqual([
      "form",
      "pullDown",
    ]);
    expect(await (await harbour(parts)).logOf("^PULLDOWN")).toEqual([]);
  });

  test("trigger keyboardSwitch of the shell sees the form", async () => {
    const { logOf } = await harbour({ shell: logging("keyboardSwitch", "%%$instancename") });
    expect(await logOf("^SWITCH_KEY")).toEqual(["BOATS"]);
  });

  test("trigger receiveMessage is the shell's if the form has none", async () => {
    const name = trigger("detail", 'postmessage $instancename, "tide", "high"');
    const shell = logging("receiveMessage", "%%$result %%$msgid %%$msgdata");
    expect(await (await harbour({ name, shell })).logOf("^DETAIL")).toEqual(["message tide high"]);
    const form = logging("receiveMessage", "form");
    expect(await (await harbour({ name, shell, form })).logOf("^DETAIL")).toEqual(["form"]);
  });

  test("operation exec without edit shows nothing", async () => {
    const { user } = await harbour({ exec: "retrieve" });
    expect([user.status, user.grid]).toEqual([0, undefined]);
  });

  test("edit lets try catch what a trigger throws", async () => {
    const { logOf } = await harbour({
      name: trigger("detail", "throws", 'throw -9001, "leak"'),
      exec: 'try\nedit NAME\ncatch -9001\nputmess "caught"\nendtry',
    });
    expect(await logOf("^DETAIL")).toEqual(["caught"]);
  });

  test("edit fails with -1411 while the form is being edited", async () => {
    const name = trigger("detail", "edit/modal", "putmess $procerror");
    expect(await (await harbour({ name })).logOf("^DETAIL")).toEqual(["-1411"]);
  });

  test("edit/nowander keeps the arrows in the field, and edit/menu fires the menu trigger", async () => {
    const { user } = await harbour({ exec: "retrieve\nedit/nowander NAME" });
    await user.macro("^CURSOR_DOWN");
    expect(user.field).toBe("|Boat 1");
    const opened = await harbour({ exec: "edit/menu", shell: logging("menu") });
    expect(opened.user.output).toEqual(["menu"]);
  });
});

describe("the keyboard's settings", () => {
  test.each([
    ["", "mtBoat 1"],
    ["$MACRO_FIRST = 0", "tmBoat 1"],
  ])("with '%s', a macro and a key that was typed ahead give %s", async (setting, expected) => {
    const files = { "usys.asn": `[SETTINGS]\n${setting}` };
    const { user } = await harbour({ files, name: trigger("detail", 'macro "m"') });
    await user.press("<F2>t");
    expect(user.field.replace("|", "")).toBe(expected);
  });

  test.each([
    ["", "U", "|"],
    ["$UNIFIELD_NO_CR_KTT", "T", "a\r|"],
  ])(
    "with '%s', Enter that a table gives to ^NEXT_FIELD ends in %s",
    async (setting, focus, text) => {
      const application = new Application({
        "usys.asn": `[SETTINGS]\n$KEYBOARD = OWN\n${setting}`,
        "keymaps/OWN.ktt": "^013 ^NEXT_FIELD\na a",
        "forms/f.form": [
          "form F\n  entity E database=false\n    field S string\n    field T string lines=2\n    field U string",
          "--- picture\n[S   ]\n[T   ]\n[T   ]\n[U   ]",
        ].join("\n"),
      });
      const user = await User.open(application, "F");
      await user.press("<Enter>a<Enter>");
      expect([user.focus, user.field]).toEqual([focus, text]);
    },
  );
});
