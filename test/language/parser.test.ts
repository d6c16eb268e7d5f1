import fc from "fast-check";
import { expect, test } from "vitest";
import { BUILTINS } from "../../src/builtins/index.js";
import { compileGlobalProc } from "../../src/language/compiler.js";
import { parseExpression } from "../../src/language/parser.js";
import type { Expression } from "../../src/language/syntax.js";
import { FaultList, startOfFile } from "../../src/text/fault.js";
import { Application } from "../support/application.js";

type Tree = string | { operator: string; left: Tree; right: Tree };

const LEVELS = [["|"], ["&"], ["=", "!=", "<", ">="], ["+", "-"], ["*", "/", "%"]];
const levelOf = (operator: string) => LEVELS.findIndex((level) => level.includes(operator));

const { tree } = fc.letrec<{ tree: Tree }>((tie) => ({
  tree: fc.oneof(
    { maxDepth: 6 },
    fc.constantFrom("a", "b.c", "endings"),
    fc.record({
      operator: fc.constantFrom(...LEVELS.flat()),
      left: tie("tree"),
      right: tie("tree"),
    }),
  ),
}));

/** With no more parentheses than precedence needs. */
function write(node: Tree, level = 0): string {
  if (typeof node === "string") return node;
  const own = levelOf(node.operator);
  const text = `${write(node.left, own)} ${node.operator} ${write(node.right, own + 1)}`;
  return own < level ? `(${text})` : text;
}

function shapeOf(node: Expression): Tree {
  if (node.kind !== "binary") return node.kind === "name" ? node.name : node.kind;
  return { operator: node.operator, left: shapeOf(node.left), right: shapeOf(node.right) };
}

test("an expression is read back as the tree that it was written from", () => {
  fc.assert(
    fc.property(tree, (node) => {
      const parsed = parseExpression(write(node), startOfFile(""), new FaultList());
      expect(parsed && shapeOf(parsed)).toEqual(node);
    }),
  );
});

const LINES =
  `if (a)|elseif (a)|else|endif|while ($1)|endwhile|repeat|until (a)|for $1 = 1 to 2|endfor
  |forlist a in $2|selectcase a|case 1|endselectcase|try|catch|finally|endtry|rethrow|break|here:|goto here
  |return a|call P|$1->a{1} = @a|$1->op(a)|#if (1)|#endif|#for N = (1 2)|#endfor`.split(/\s*\|/);
const TOKENS =
  `a $1 $a$ $$a 1.5 " ' %% %\\ ( ) [ ] { } -> * , ; : = ! @ \` \${ $name putmess`.split(" ");

test("any script gives either code or faults that point into it", () => {
  const program = new Application().open();
  const words = fc.array(fc.constantFrom(...TOKENS, " "), { maxLength: 8 });
  const line = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...LINES) },
    words.map((tokens) => `$1 = ${tokens.join("")}`),
  );
  fc.assert(
    fc.property(fc.array(line, { minLength: 1, maxLength: 6 }), (lines) => {
      const faults = new FaultList();
      const script = lines.map((source, index) => ({
        file: "p",
        line: index + 1,
        column: 1,
        source,
      }));
      const module = compileGlobalProc("P", script, program.environment(undefined, faults));
      if (faults.errors.length === 0) expect(module?.positions.length).toBeGreaterThan(0);
      for (const { position } of faults.all) expect(position.source).toBe(lines[position.line - 1]);
    }),
    { numRuns: 300 },
  );
});

test("what is not available compiles with any arguments", () => {
  const names = [...BUILTINS.values()]
    .filter(({ unavailable }) => unavailable)
    .map(({ name }) => name);
  const lines = names.map((name) => (name.startsWith("$") ? `$1 = ${name}(a, 1)` : `${name}/x a`));
  const faults = new Application({ "main.proc": lines.join("\n") }).check("main.proc");
  expect(faults.map(({ severity }) => severity)).toEqual(names.map(() => "warning"));
});
