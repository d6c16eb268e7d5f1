import { nodeCrypto } from "../../crypto/algorithm.js";
import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import { fromUnits, PRECISION } from "../../values/decimal.js";
import { ProcError } from "../../values/proc-error.js";

const MAX_LENGTH = 128;

function randomText(length: number, first: string, last: string): string {
  const next = (): number => nodeCrypto().randomInt(first.charCodeAt(0), last.charCodeAt(0) + 1);
  return String.fromCharCode(...Array.from({ length }, next));
}

export const randomBuiltins: readonly Builtin[] = [
  builtinFunction({
    name: "$random",
    summary: 'A random "number" from 0 to 1, or a "string" or "raw" data of a length up to 128.',
    parameters: [
      { name: "Topic", type: "string" },
      { name: "Length", type: "integer", optional: true },
    ],
    run(_, [written, length = 0]) {
      const topic = written.toLowerCase();
      if (topic === "number" || topic === "numeric") {
        return fromUnits(BigInt(randomText(PRECISION, "0", "9")), PRECISION);
      }
      if (topic !== "string" && topic !== "raw") {
        throw new ProcError(
          "UPROCERR_TOPIC",
          `$random takes number, string or raw, not "${written}"`,
        );
      }
      if (length < 1 || length > MAX_LENGTH) {
        throw new ProcError("UPROCERR_RANGE", `$random takes a length from 1 to ${MAX_LENGTH}`);
      }
      return topic === "raw" ? nodeCrypto().randomBytes(length) : randomText(length, "!", "~");
    },
  }),
  builtinFunction({
    name: "$uuid",
    summary: "A new random identifier of 8-4-4-4-12 hexadecimal digits.",
    differs:
      "All of it is random, as in Uniface on Windows, so the identifiers of one process do not share their last part.",
    run: () => nodeCrypto().randomUUID(),
  }),
];
