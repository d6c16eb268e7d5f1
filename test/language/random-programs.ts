// Makes programs in which a call can stand in every kind of statement and operand.
import fc from "fast-check";

const variable = fc.constantFrom("first", "second", "$1");

const { statements } = fc.letrec<{
  value: string;
  test: string;
  statement: string;
  statements: string;
}>((tie) => {
  const depth = { maxDepth: 3 };
  const [value, test, block] = [tie("value"), tie("test"), tie("statements")];
  const form = (parts: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]) =>
    fc.tuple(...holes).map((filled) => String.raw({ raw: parts }, ...filled));
  const counter = fc.constantFrom("turn", "second");
  return {
    value: fc.oneof(
      depth,
      fc.oneof(variable, fc.nat(4).map(String)),
      form`note(${value})`,
      form`raise(${variable})`,
      form`(${value} ${fc.constantFrom("+", "-", "*")} ${value}) % 7`,
      form`$length("%%(${value})%%%-%%(${value})%%%")`,
      form`$scan($concat(${value}, ${value}), note(${value}))`,
    ),
    test: fc.oneof(
      depth,
      form`${value} ${fc.constantFrom("<", "=", "!=")} ${value}`,
      form`(${test} ${fc.constantFrom("&", "|")} ${test})`,
    ),
    statement: fc.oneof(
      depth,
      form`${variable} ${fc.constantFrom("=", "+=")} ${value}`,
      form`putitem/id items, "K%%(${value})%%%", ${value}`,
      form`getitem/id ${variable}, items, "K%%(${value})%%%"`,
      form`if (${test}) throw -${fc.constantFrom("5", "6")}`,
      form`if (${test}) return ${value}`,
      form`if (${test})\n${block}\nelseif (${test})\n${block}\nelse\n${block}\nendif`,
      form`selectcase ${value}\ncase ${value}, ${value}\n${block}\nelsecase\n${block}\nendselectcase`,
      form`for ${counter} = 1 to note(3)\n${block}\nif (isTired() | ${test}) break\nendfor`,
      form`while (!isTired() & ${test})\ntry\n${block}\nif (${test}) break\nfinally\n${block}\nendtry\nendwhile`,
      form`repeat\n${block}\nuntil (isTired() | ${test})`,
      form`try\n${block}\ncatch -5\n${block}\ncatch\n${block}\nrethrow\nfinally\n${block}\nendtry`,
    ),
    statements: fc
      .array(tie("statement"), { minLength: 1, maxLength: 2 })
      .map((lines) => lines.join("\n")),
  };
});

function entry(body: string, index: number) {
  return `function sample${index}
  returns numeric
  throws
  variables
    numeric first, second, turn
    string items
  endvariables
  first = 1
  second = 2
  again:
  ${body}
  if (!isTired() & note(first) = 1) goto again
  putmess "%%first%%% %%second%%% %%$1%%% %%items%%%"
end`;
}

/** Returns a program that runs `pause` in each of its calls, and prints the same whatever that does. */
export function randomProgram(seed: number, count: number, pause: string) {
  const bodies = fc.sample(statements, { seed, numRuns: count });
  const calls = bodies.map(
    (_, index) =>
      `$1 = 0\n$2 = 0\ntry\nputmess sample${index}()\ncatch\nputmess $procerror\nendtry`,
  );
  return `${calls.join("\n")}
end
${bodies.map(entry).join("\n")}
function note
  returns numeric
  params
    numeric value : IN
  endparams
  ${pause}
  putmess "noted %%value%%%"
  return value
end
function raise
  returns numeric
  params
    numeric value : INOUT
  endparams
  ${pause}
  value = (value + 1) % 5
  return value
end
function isTired
  returns boolean
  $2 += 1
  return $2 > 8
end`;
}
