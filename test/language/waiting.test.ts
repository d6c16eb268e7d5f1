import { expect, test } from "vitest";
import { outputOf } from "../support/application.js";
import { randomProgram } from "./random-programs.js";

const FILES = {
  "forms/helper.service": `service HELPER
--- script
operation twice
  throws
  params
    numeric number : INOUT
  endparams
  if (number % 4 = 2) sleep 0
  if (number = 3) throw -3, "three"
  number *= 2
  if (number = 10) exit 7
  return 1
end
operation cleanup
  putmess "gone"
end`,
};

test("a recursion gives the same whether its calls end at once or have to wait", async () => {
  const script = (pause: string) => `$2 = 0
putmess "%%walk(70, $2)%%% %%$2%%%"
end
function walk
  returns numeric
  params
    numeric depth : IN
    numeric calls : INOUT
  endparams
  calls += 1
  if (depth % 23 = 0) ${pause}
  if (depth = 0) return 0
  if (depth > 4) return depth + walk(depth - 1, calls)
  return walk(depth - 1, calls) + 1 + walk(depth - 1, calls)
end`;
  expect(await outputOf(script("$1 = 0"))).toEqual(["2490 97"]);
  expect(await outputOf(script("sleep 0"))).toEqual(["2490 97"]);
});

test("an operation returns, waits, throws and exits alike by name and through a handle", async () => {
  const script = (call: string) => `variables
  numeric turn, number
  handle helper
endvariables
newinstance "HELPER", helper
for turn = 1 to 5
  number = turn
  try
    ${call}
    putmess "%%$status%%% %%number%%%"
  catch
    putmess $procerror
  endtry
endfor`;
  const expected = ["1 2", "1 4", "-3", "1 8", "gone", "7 5"];
  expect(await outputOf(script("helper->twice(number)"), FILES)).toEqual(expected);
  expect(await outputOf(script('activate "HELPER".twice(number)'), FILES)).toEqual([
    ...expected,
    "gone",
  ]);
});

test("a module goes on where it left off, wherever it had to wait", async () => {
  const atOnce = await outputOf(randomProgram(1, 60, "$3 = 0"));
  expect(atOnce.length).toBeGreaterThan(500);
  expect(await outputOf(randomProgram(1, 60, "sleep 0"))).toEqual(atOnce);
});

test("an evaluated text that evaluates another keeps the module's variables and its list", async () => {
  const script = `variables
  numeric price
  string formula
endvariables
price = 5
formula = "price + extra"
putmess $expression("$expression(formula) + price + extra", "extra=3")`;
  expect(await outputOf(script)).toEqual(["16"]);
});

test("a handle that was about to be returned goes when its module fails", async () => {
  const script = `try
  call MAKE()
catch
  putmess "caught"
endtry
end
entry MAKE
  throws
  returns handle
  variables
    handle helper
  endvariables
  newinstance "HELPER", helper
  try
    return helper
  finally
    throw -5, "late"
  endtry
end`;
  expect(await outputOf(script, FILES)).toEqual(["gone", "caught"]);
});
