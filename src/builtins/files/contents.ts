import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Builtin } from "../../language/signature.js";
import { statement } from "../../runtime/builtin.js";
import { describeSystemError } from "../../text/system-error.js";
import { NEWLINE } from "../../values/gold.js";
import { ioError, ProcError } from "../../values/proc-error.js";

export const contents: readonly Builtin[] = [
  statement({
    name: "filedump",
    summary: "Writes text to a file as UTF-8. $status is the number of bytes.",
    qualifiers: ["append", "nobom"],
    parameters: [
      { name: "Source", type: "string" },
      { name: "File", type: "string" },
      { name: "Encoding", type: "string", optional: true },
    ],
    run({ session }, [source, file, encoding], qualifiers) {
      if (encoding !== undefined && !/^utf-?8$/i.test(encoding)) {
        throw new ProcError("UPROCERR_ARGUMENT", `Cannot write the encoding ${encoding}`);
      }
      const mark = encoding !== undefined && qualifiers.size === 0 ? "\ufeff" : "";
      const bytes = Buffer.from(mark + source.replaceAll(NEWLINE, "\n"));
      try {
        writeFileSync(resolve(session.program.configuration.directory, file), bytes, {
          flag: qualifiers.has("append") ? "a" : "w",
        });
      } catch (error) {
        throw ioError(
          "UIOSERR_OPEN_FAILURE",
          `Cannot write ${file}: ${describeSystemError(error)}`,
        );
      }
      return bytes.length;
    },
  }),
];
