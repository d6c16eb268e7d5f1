// Six programs in ProcScript, Python and REXX. Each is timed as a whole process.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { isInstalled, race, ROOT, timeCommand, timeGoldform } from "../support.js";

const FOLDER = join(ROOT, "bench/programs");
const PROGRAMS = ["integers", "money", "strings", "lists", "calls", "dates"];

function peers() {
  const found = [];
  if (isInstalled("python3")) {
    // A version manager's wrapper would add its own start to Python's time.
    const path = execFileSync("python3", ["-c", "import sys; print(sys.executable)"]);
    const command = String(path).trim();
    found.push({ name: "CPython", command, extension: "py", runs: 5, limit: 1.5, meanLimit: 0.5 });
  }
  if (isInstalled("rexx"))
    found.push({ name: "Regina", command: "rexx", extension: "rexx", runs: 1 });
  return found;
}

function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export default async function* () {
  for (const { name, command, extension, runs, limit, meanLimit } of peers()) {
    const rows = [];
    for (const work of PROGRAMS) {
      const contenders = [
        () => timeGoldform(["batch", `${work}.proc`], FOLDER),
        () => timeCommand(command, [`./${work}.${extension}`], FOLDER),
      ];
      const [ours, theirs] = await race(contenders, runs);
      rows.push({ work, beside: name, ours, theirs, unit: "ms", limit });
      yield rows.at(-1);
    }
    const [ours, theirs] = ["ours", "theirs"].map((side) =>
      geometricMean(rows.map((row) => row[side])),
    );
    yield {
      work: "their geometric mean",
      beside: name,
      ours,
      theirs,
      unit: "ms",
      limit: meanLimit,
    };
  }
}
