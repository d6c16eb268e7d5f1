import { expect, test } from "vitest";
import { outputOf } from "../support/application.js";

const FILES = {
  "forms/lamp.service": `service LAMP
--- script
operation glow
  return 7
end
operation cleanup
  putmess "out"
end`,
  "forms/shelf.service": `service SHELF
--- script
variables
  struct kept
endvariables
operation keep
  params
    struct pBox : in
  endparams
  $kept$ = pBox
end`,
};

const MODULES = `
function BOX
  returns struct
  variables
    struct vNew
    handle vLamp
  endvariables
  newinstance "LAMP", vLamp
  vNew->inner = $newstruct
  vNew->inner->lamp = vLamp
  vNew->label = "spare"
  return vNew
end
entry LOCAL
  variables
    struct vLocal
  endvariables
  vLocal = BOX()
  putmess vLocal->inner->lamp->glow()
end
entry SWAP
  params
    any pLeft : inout
    any pRight : inout
  endparams
  variables
    any vHeld
  endvariables
  vHeld = pLeft
  pLeft = pRight
  pRight = vHeld
end`;

function run(...lines: string[]) {
  const variables = "variables\nstruct vBox, vOther\nhandle vLamp, vShelf\nendvariables";
  return outputOf([variables, ...lines, 'putmess "after"', "end", MODULES].join("\n"), FILES);
}

test.each([
  ["its variable is given another Struct", "vBox = $newstruct"],
  ["its variable is emptied", 'vBox = ""'],
  ["its variable moves on to another member", "vBox = vBox->label"],
  ["a member above it is overwritten", "vBox->inner = 0"],
  ["a member above it is detached", 'vBox->inner->$parent = ""'],
  ["its scalar is replaced", "vBox->inner->lamp->$scalar = 0"],
])("a handle in a Struct is let go when %s", async (_, line) => {
  const output = await run("vBox = BOX()", "putmess vBox->inner->lamp->glow()", line);
  expect(output).toEqual(["7", "out", "after"]);
});

test("a local Struct goes with its module, and a result that nothing keeps with the call", async () => {
  expect(await run("call LOCAL")).toEqual(["7", "out", "after"]);
  expect(await run("call BOX")).toEqual(["out", "after"]);
});

test.each([
  ["another variable", "vOther", "vBox", "->inner->lamp"],
  ["a general variable", "$1", "vBox", "->inner->lamp"],
  ["a reference to a member", "vOther", "vBox->inner", "->lamp"],
  ["a copy", "vOther->copy", "vBox", "->inner->lamp"],
  ["a handle variable", "vLamp", "vBox->inner->lamp", ""],
])("%s keeps the instance", async (_, place, value, path) => {
  const output = await run(
    "vBox = BOX()",
    `${place} = ${value}`,
    'vBox = ""',
    `putmess ${place}${path}->glow()`,
    `${place} = ""`,
  );
  expect(output).toEqual(["7", "out", "after"]);
});

test("a member that is overwritten lasts while a variable refers to it", async () => {
  const output = await run(
    "vBox = BOX()",
    "vOther = vBox->inner",
    "vBox->inner = 0",
    "putmess vOther->lamp->glow()",
    'vOther = ""',
  );
  expect(output).toEqual(["7", "out", "after"]);
});

test("a member that is moved lasts as long as its new parent", async () => {
  const output = await run(
    "vBox = BOX()",
    "vOther = $newstruct",
    "vBox->inner->$parent = vOther",
    'vBox = ""',
    "putmess vOther->inner->lamp->glow()",
    'vOther = ""',
  );
  expect(output).toEqual(["7", "out", "after"]);
});

test("a Struct that is dropped twice lets go of its handle once", async () => {
  const output = await run(
    "vBox = BOX()",
    "vLamp = vBox->inner->lamp",
    "vBox = vBox->label",
    "vBox = vBox->$parent",
    'vBox = ""',
    "putmess vLamp->glow()",
    "vLamp = 0",
  );
  expect(output).toEqual(["7", "out", "after"]);
});

test("a component variable holds its Struct until the instance goes", async () => {
  const output = await run(
    'newinstance "SHELF", vShelf',
    "vBox = BOX()",
    "vShelf->keep(vBox)",
    'vBox = ""',
    'putmess "kept"',
    "vShelf = 0",
  );
  expect(output).toEqual(["kept", "out", "after"]);
});

test.each([
  ["Structs", "$1 = BOX()", "$2->inner->lamp"],
  ["handles", 'newinstance "LAMP", vLamp\n$1 = vLamp\nvLamp = 0', "$2"],
])("%s survive changing places through OUT parameters", async (_, start, lamp) => {
  const output = await run(start, "call SWAP($1, $2)", `putmess ${lamp}->glow()`, "$2 = 0");
  expect(output).toEqual(["7", "out", "after"]);
});
