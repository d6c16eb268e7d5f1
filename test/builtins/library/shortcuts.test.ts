import fc from "fast-check";
import { expect, test } from "vitest";
import { outputOf } from "../../support/application.js";

const text = fc.constantFrom(
  '""',
  '"a"',
  '"A"',
  '"é"',
  '"É"',
  '"a=b"',
  '"x·;y"',
  '"🌲,b,"',
  '"%%$bold(",")%%%"',
);
const value = fc.oneof(text, fc.constantFrom("0", "7", "2.50", "$date(20260314)"));
const id = fc.oneof(
  text,
  fc.nat(30).map((number) => `"K${number}"`),
);
const target = fc.constantFrom("word", "amount", "$1");

/** Braces mark a number that a shortcut takes only if it is not written as a string. */
const statement = fc.oneof(
  value.map((item) => `putitem items, {-1}, ${item}`),
  fc.tuple(id, value).map(([key, item]) => `putitem/id items, ${key}, ${item}`),
  fc.tuple(target, id).map(([place, key]) => `getitem/id ${place}, items, ${key}`),
  fc
    .tuple(target, fc.integer({ min: -1, max: 9 }))
    .map(([place, at]) => `getitem ${place}, items, {${at}}`),
  fc
    .tuple(text, fc.oneof(text, fc.constant('","')), target)
    .map(([source, cut, left]) => `$2 = $split("1,${source.slice(1)}, {1}, ${cut}, ${left}, word)`),
);

test("a built-in's shortcut does what the built-in does", async () => {
  const state =
    'putmess "%%$status%%%|%%$procerror%%%|%%word%%%|%%amount%%%|%%$1%%%|%%$2%%%|%%items%%%"';
  const lines = fc.sample(statement, { seed: 1, numRuns: 300 }).map((line) => `${line}\n${state}`);
  const script = `variables\nstring items, word\nnumeric amount\nendvariables\n${lines.join("\n")}`;
  // The setting turns off the shortcuts that search by id, and changes nothing for ids without spaces.
  const settings = { "usys.asn": "[SETTINGS]\n$LEADING_LISTID_SPACES\n" };
  const general = await outputOf(script.replace(/\{(-?\d)\}/g, '"$1"'), settings);
  expect(general).toHaveLength(300);
  expect(await outputOf(script.replace(/\{(-?\d)\}/g, "$1"))).toEqual(general);
});
