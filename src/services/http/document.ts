// Reads a document whose URL a program gives in place of a file's name.
import type { Session } from "../../runtime/session/session.js";
import { messageOf } from "../../text/fault.js";
import { ioError } from "../../values/proc-error.js";
import { httpGet } from "./get.js";

const TIMEOUT_MILLISECONDS = 30_000;
const MAX_BYTES = 64 * 2 ** 20;

/** Fails as a file does that cannot be opened. */
export async function downloadDocument(session: Session, address: string): Promise<Buffer> {
  const { restrictions } = session;
  // A program may pass on a user's text in the belief that it is a document.
  const checkAddress = (url: URL): void => {
    if (!restrictions.allowsAddress(url)) throw new Error("$REMOTE_ADDRESSES does not list it");
  };
  const signal = AbortSignal.any([session.signal, AbortSignal.timeout(TIMEOUT_MILLISECONDS)]);
  try {
    const options = { maxBytes: MAX_BYTES, signal, checkAddress };
    const { isSuccess, bytes } = await httpGet(new URL(address), session, options);
    if (!isSuccess) throw new Error("the server does not give it");
    return bytes;
  } catch (error) {
    session.throwIfInterrupted();
    const withoutLogin = address.replace(/\/\/[^/]*@/, "//");
    throw ioError("UIOSERR_OPEN_FAILURE", `Cannot read ${withoutLogin}: ${messageOf(error)}`);
  }
}
