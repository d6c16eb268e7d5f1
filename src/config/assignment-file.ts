// Reads an assignment file (.asn) into its entries, in the order written.
import type { FaultList, Position } from "../text/fault.js";
import { didYouMean } from "../text/near-name.js";
import { isBlankOrComment, sectionName, type Entry } from "./entry.js";

const SECTIONS = ["SETTINGS", "PATHS", "ENTITIES", "LOGICALS"];

export function parseAssignments(lines: readonly Position[], faults: FaultList): Entry[] {
  const entries: Entry[] = [];
  let section: string | undefined;
  for (const position of joinContinuations(lines)) {
    const line = position.source.trim();
    if (isBlankOrComment(line)) continue;
    const header = sectionName(line);
    if (header !== undefined) {
      section = header;
      if (!SECTIONS.includes(header)) {
        faults.warning(position, `[${header}] has no effect${didYouMean(header, SECTIONS)}`);
      }
    } else if (section === undefined) {
      faults.error(position, "an assignment must follow a section name, such as [SETTINGS]");
    } else {
      const [, name = "", value = ""] = /^([^\s=]*)\s*=?\s*(.*)$/.exec(line) ?? [];
      entries.push({ section, name, value, position });
    }
  }
  return entries;
}

function joinContinuations(lines: readonly Position[]): Position[] {
  const joined: Position[] = [];
  for (const line of lines) {
    const previous = joined.at(-1);
    const start = previous && /^(\s*[^;\s].*)%\\\s*$/.exec(previous.source)?.[1];
    if (start === undefined) joined.push(line);
    else joined.push({ ...(joined.pop() ?? line), source: start + line.source.trimStart() });
  }
  return joined;
}
