// MD4 comes from a package, because OpenSSL 3 has dropped it.
import { loadPackage } from "../package/resources.js";

/** The package exports the function itself, whatever its types say. */
type Md4 = (typeof import("js-md4"))["md4"];

export function createMd4(): ReturnType<Md4["create"]> {
  return loadPackage<Md4>("js-md4").create();
}

export function md4(bytes: Uint8Array): Buffer {
  return Buffer.from(createMd4().update(bytes).digest());
}
