import { writeOutline } from "../../sources/outline-writer.js";
import type { Repository } from "./repository.js";
import { fileNameOf, type SourceDraft } from "./source-draft.js";

const KINDS = [
  { library: "ULIBINC", table: "UINC", section: "include", file: "includes" },
  { library: "ULIBPRC", table: "UPRC", section: "proc", file: "procs" },
  { library: "ULIBMSG", table: "UMSG", section: "message", file: "messages" },
];

/** Uniface exports each kind of object apart, so each gets a file, and one import leaves the others alone. */
export function importLibraries(repository: Repository): SourceDraft[] {
  return KINDS.flatMap(({ library, table, section, file }) => {
    repository.take(library, {});
    const items = repository.take(table, {}, "UVAR", "ULABEL");
    const names = new Set(items.map((item) => item.name("UVAR")));
    return Array.from(names, (name) => {
      const members = items.filter((item) => item.name("UVAR") === name);
      const sections = members.map((item) => ({
        title: `${section} ${item.name("ULABEL")}`,
        text: item.script("UTEXT"),
      }));
      const text = writeOutline({ words: ["library", name] }, sections);
      return { kind: "library", path: `libraries/${fileNameOf(name)}.${file}.library`, text };
    });
  });
}
