import { messageOf } from "../../text/fault.js";
import { ioError, type ProcError } from "../../values/proc-error.js";
import type { NativeError } from "../connector.js";
import type { Access } from "../driver.js";
import { lockedRecord, otherFailure } from "../errors.js";
import { OdbcError } from "./channel.js";
import { HOW_TO_INSTALL } from "./package.js";
import type { ErrorNumbers } from "./product.js";

/** The SQLSTATEs for a null value, a value that is too long and a value out of range. */
const OUT_OF_DATE = ["23502", "22001", "22003"];
/** The drivers put their own names in front of a message. */
const DRIVER_NAMES = /^(\[[^\]]*\])+\s*/;
const NOT_LOADED = /libodbc|\.node\b/;

export function nativeError(error: unknown): NativeError {
  if (!(error instanceof OdbcError)) return { number: -1, text: messageOf(error) };
  const { state, code } = error.diagnostic;
  if (state !== "") return { number: code, text: `${state}: ${wordsOf(error)}` };
  const [cause = ""] = error.message.split("\n");
  return { number: -1, text: NOT_LOADED.test(cause) ? `${cause}. ${HOW_TO_INSTALL}` : cause };
}

export function translateError(error: unknown, access: Access, numbers: ErrorNumbers): ProcError {
  if (!(error instanceof OdbcError)) return otherFailure(messageOf(error), access, false);
  const { state, code, codes = [code] } = error.diagnostic;
  const text = wordsOf(error);
  const isAmong = (known: readonly number[] = []): boolean =>
    codes.some((it) => known.includes(it));
  if (["55P03", "40P01", "40001"].includes(state) || isAmong(numbers.locked)) return lockedRecord();
  if (state === "23505" || isAmong(numbers.duplicate) || /^UNIQUE constraint/.test(text))
    return ioError("UIOSERR_DUPLICATE_KEY", `That key is already in use: ${text}`);
  if (access !== "read" && (state === "42501" || state === "25006" || isAmong(numbers.denied)))
    return ioError("UIOSERR_UPDATE_NOT_ALLOWED", `The database reports: ${text}`);
  return otherFailure(text, access, OUT_OF_DATE.includes(state));
}

function wordsOf({ message }: OdbcError): string {
  return message.replace(DRIVER_NAMES, "").replace(/\s+/g, " ").trim();
}
