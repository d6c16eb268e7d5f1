import { dereference, toText } from "./convert.js";
import { textToRawInSteps } from "./raw-text.js";
import type { Steps } from "./steps.js";
import type { Value } from "./value.js";

/** Like `toBytes`, for a value that may be long. Raw data is not copied. */
export function* toBytesInSteps(given: Value): Steps<Buffer> {
  const value = dereference(given);
  if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.length);
  return yield* textToRawInSteps(toText(value));
}
