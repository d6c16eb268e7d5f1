// Compiles each example of the reference in the application that the page describes, and runs
// those that say what they print.
import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { readExamples } from "../../scripts/reference-examples.js";
import { BUILTINS } from "../../src/builtins/index.js";
import { DIRECTIVES, HANDLE_FUNCTIONS, KEYWORDS } from "../../src/language/keywords.js";
import { TRIGGER_DESCRIPTIONS } from "../../src/language/trigger-descriptions.js";
import { STRUCT_FUNCTIONS } from "../../src/values/struct-functions.js";
import { applicationOf, blocksOf, promisedOutput, sourcesOf } from "../support/doc-pages.js";

const PAGE = "docs/examples/application.md";
const EXAMPLES = readExamples();
const [FORM] = sourcesOf(PAGE).filter(({ kind }) => kind === "form");
const [VARIABLES] = blocksOf(PAGE, "procscript");
const [DTD] = blocksOf(PAGE, "dtd");

/** Stores the rows of the page's table. */
const FILL = `
  service FILL
    entity CUSTOMER.SALES
      entity INVOICE.SALES
  --- script
  operation exec
    throws
    getlistitems/id "1=Anchor·;2=Beacon·;3=Compass", ID, NAME
    setocc "CUSTOMER", 1
    TOWN = "Delft"
    getlistitems/id "101=120·;102=80", NR, AMOUNT
    setocc "CUSTOMER", 2
    TOWN = "Gouda"
    getlistitems/id "103=45", NR, AMOUNT
    setocc "CUSTOMER", 3
    TOWN = "Delft"
    store
    commit
  end`;

const SERVER_PAGE = "page CUSTOMERS\n  entity CUSTOMER.SALES\n    entity INVOICE.SALES\n";

/** The kind and the text of the source file that an example stands in. */
function sourceWith(subject: string, name: string, code: string) {
  const [ownKind] = /^(shell|menu)(?= )/.exec(code) ?? [];
  if (ownKind) return [ownKind, code];
  if (name.endsWith(" of dynamic pages"))
    return ["page", `${SERVER_PAGE.replace("CUSTOMERS", "EXAMPLE")}${code}\n`];
  const [kind, outline] = subject === "web" ? ["page", SERVER_PAGE] : ["form", FORM.code];
  if (code.startsWith("--- ")) return [kind, `${outline}${code}\n`];
  return [kind, `${outline}--- script\noperation exec\n${VARIABLES.code}retrieve\n${code}\nend\n`];
}

test("each available entry has one example", () => {
  const builtins = [...BUILTINS.values()].filter(({ unavailable }) => !unavailable);
  const triggers = Object.entries(TRIGGER_DESCRIPTIONS).flatMap(([owners, described]) =>
    described.map(({ names }) => `${names.split(", ")[0]} of ${owners}`),
  );
  const names = [
    ...triggers,
    ...[...KEYWORDS, ...DIRECTIVES].map(([words]) => words.split(", ")[0]),
    ...builtins.map(({ name }) => name),
    ...Array.from(STRUCT_FUNCTIONS.values(), ({ name }) => `->${name}`),
    ...Array.from(HANDLE_FUNCTIONS.keys(), (name) => `->${name}`),
  ];
  expect(EXAMPLES.map(({ name }) => name).sort()).toEqual(names.sort());
});

test("each example uses its entry", () => {
  const unrelated = EXAMPLES.filter(({ name, code }) => {
    const [trigger, owners] = name.split(" of ");
    if (owners) return !code.includes(`trigger ${trigger}\n`);
    const statements = code.replace(/(^| ); .*|(?<=^trigger) .*/gm, "");
    const words = statements.match(/(->)?\$\w+|#?\w+/g) ?? [];
    const spellings = KEYWORDS.map(([list]) => list.split(", ")).find(([first]) => first === name);
    return !(spellings ?? [name]).some((spelling) => words.includes(spelling));
  });
  expect(unrelated).toEqual([]);
});

const subjects = [...new Set(EXAMPLES.map(({ subject }) => subject))];

test.each(subjects)("the examples in %s.txt work", { timeout: 60_000 }, async (subject) => {
  const application = applicationOf(PAGE);
  application.write("forms/CUSTOMERS.SALES.dtd", DTD.code);
  application.write("forms/fill.service", FILL);
  await application.batch("FILL");
  // The server page takes the name of the form.
  if (subject === "web") rmSync(application.path(FORM.file));

  for (const { name, code } of EXAMPLES.filter((example) => example.subject === subject)) {
    const [kind, source] = sourceWith(subject, name, code);
    const file = kind === "form" ? FORM.file : `forms/example.${kind}`;
    application.write(file, source);
    // No example needs all of the shared variables.
    const faults = application
      .check(file)
      .map(({ message }) => message)
      .filter((message) => !message.endsWith("is never used"));
    expect.soft(faults, name).toEqual([]);
    const promised = promisedOutput(code);
    if (promised.length > 0 && faults.length === 0)
      expect.soft((await application.batch("CUSTOMERS")).output, name).toEqual(promised);
  }
});
