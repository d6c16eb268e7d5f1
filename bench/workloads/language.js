// Twelve programs in ProcScript and Python, and six of them in REXX. Each side's start is taken off.
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import {
  GOLDFORM,
  isInstalled,
  processorTime,
  race,
  ROOT,
  scratchFolder,
  timeCommand,
} from "../support.js";

const PROGRAMS = [
  ...["integers", "money", "strings", "lists", "calls", "dates"],
  ...["recursion", "components", "parsing", "structs", "occurrences", "report"],
];
/** Debian builds this one with profile-guided optimisation, which a version manager's build lacks. */
const PYTHON = "/usr/bin/python3";
const RUNS = Number(process.env.RUNS ?? 3);
/** `CLOCK=processor` counts the time of all threads, including those in which V8 compiles. */
const timed = process.env.CLOCK === "processor" ? processorTime : timeCommand;
const SALES = 500_000;

function peerNamed(name) {
  if (name === "rexx")
    return isInstalled("rexx") && { name: "Regina", command: "rexx", extension: "rexx", runs: 1 };
  if (existsSync(PYTHON))
    return { name: "CPython", command: PYTHON, extension: "py", runs: RUNS, limits: [1.2, 0.4] };
  console.error(`${PYTHON} is not installed, so nothing is compared with it.`);
}

/** The file that `parsing` reads. */
function salesFile() {
  const lines = Array.from({ length: SALES }, (_, id) => {
    if (id % 1000 === 0) return `# Batch ${id / 1000}\n`;
    const customer = `Customer ${id % 5000}${id % 3 === 0 ? " Ltd" : ""}`;
    const price = ((id % 9973) / 100).toFixed(2);
    return `${id};${customer};${`Town ${id % 211}`.padEnd(10)};${(id % 7) + 1};${price}\n`;
  });
  return lines.join("");
}

function programFolder() {
  const folder = scratchFolder({
    "sales.txt": salesFile(),
    "nothing.proc": 'putmess "0"\n',
    "nothing.py": "print(0)\n",
    "nothing.rexx": "say 0\n",
  });
  cpSync(join(ROOT, "bench/programs"), folder, { recursive: true });
  return folder;
}

/** A program that needs an entity is a service, and any other is a file of ProcScript. */
function timeBoth(work, { command, extension, runs }, folder) {
  const job = existsSync(join(folder, `${work}.proc`)) ? `${work}.proc` : work.toUpperCase();
  const contenders = [
    () => timed(process.execPath, [GOLDFORM, "batch", job], folder),
    () => timed(command, [`./${work}.${extension}`], folder),
  ];
  return race(contenders, runs);
}

function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** The part is `rexx`, or names of programs with commas between them. */
export default async function* (part) {
  const peer = peerNamed(part);
  if (!peer) return;
  const { name: beside, extension, limits: [limit, meanLimit] = [] } = peer;
  const folder = programFolder();
  const wanted = part === undefined || part === "rexx" ? PROGRAMS : part.split(",");
  const unknown = wanted.find((work) => !PROGRAMS.includes(work));
  if (unknown)
    throw new Error(`There is no program ${unknown}. There are: ${PROGRAMS.join(", ")}.`);
  const starts = await timeBoth("nothing", { ...peer, runs: 5 }, folder);
  const rows = [];
  for (const work of wanted.filter((name) => existsSync(join(folder, `${name}.${extension}`)))) {
    const times = await timeBoth(work, peer, folder);
    const [ours, theirs] = times.map((time, side) => time - starts[side]);
    rows.push({ work, beside, ours, theirs, unit: "ms", limit });
    yield rows.at(-1);
  }
  if (wanted !== PROGRAMS) return;
  const [ours, theirs] = ["ours", "theirs"].map((side) =>
    geometricMean(rows.map((row) => row[side])),
  );
  yield { work: "their geometric mean", beside, ours, theirs, unit: "ms", limit: meanLimit };
}
