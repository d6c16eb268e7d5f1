// Whether a list or a Struct ten times as long takes ten times as long. The start of the process
// would flatter that, so each program does its work several times and times itself.
import { race, scratchFolder, timeGoldform } from "../support.js";

const WORK = {
  list: `items = ""
  for number = 1 to $1
    putitem/id items, "K%%number%%%", number
  endfor
  forlist/id id, item in items
    total += item
  endfor
  for number = 1 to $1
    total += $item("K%%(number * 7919 % $1 + 1)%%%", items)
  endfor`,
  Struct: `members = $newstruct
  for number = 1 to $1
    members->"K%%number%%%" = number
  endfor
  for number = 1 to $1
    total += members->*{number}
  endfor
  for number = 1 to $1
    total += members->"K%%(number * 7919 % $1 + 1)%%%"
  endfor`,
};
const ROUNDS = 3;

function program(work) {
  return `variables
  string items, id, item
  struct members
  numeric round, number, total
  datetime start
endvariables
start = $datim
for round = 1 to ${ROUNDS}
  total = 0
  ${work}
endfor
putmess "%%total%%% %%(($datim - start) * 86400000)%%%"
`;
}

export default async function* () {
  for (const [name, work] of Object.entries(WORK)) {
    const folder = scratchFolder({ "grow.proc": program(work) });
    const contenders = [200_000, 20_000].map((size) => () => {
      const { answer } = timeGoldform(["batch", "grow.proc", String(size)], folder);
      const [total, milliseconds] = answer.split(" ").map(Number);
      if (total !== size * (size + 1)) throw new Error(`The total of ${size} is not ${total}`);
      return { value: milliseconds / ROUNDS };
    });
    const [ours, theirs] = await race(contenders);
    const title = `building, walking and searching a ${name} of 200,000`;
    yield { work: title, beside: "20,000", ours, theirs, unit: "ms", limit: 12 };
  }
}
