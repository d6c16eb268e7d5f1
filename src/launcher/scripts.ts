// Compiles scripts through their code caches. Node 20 can reuse compiled code only for a `vm.Script`.
import { Script } from "node:vm";
import { CodeCache } from "./code-cache.js";
import { FileReader } from "./file-reader.js";

/** Compiling a script smaller than this costs less than looking for its cache. */
const WORTH_CACHING = 10_000;

export class Scripts {
  private readonly reader = new FileReader();
  private readonly uncached = new Map<CodeCache, Script>();

  constructor(private readonly folder: string) {
    // The caches are written after a successful run, by when all that this command needs has been compiled.
    process.once("exit", (code) => {
      if (code !== 0) return;
      for (const [cache, script] of this.uncached) cache.write(() => script.createCachedData());
    });
  }

  read(filename: string, encoding: BufferEncoding): string {
    return this.reader.read(filename).toString(encoding);
  }

  /**
   * Runs a script, and returns its value. V8 checks only that a cache is for a source of the same length. So
   * either `cacheName` holds a hash of the source, or `checksSource` has the cache keep a copy to compare.
   */
  evaluate(source: string, filename: string, cacheName: string, checksSource: boolean): unknown {
    if (source.length < WORTH_CACHING) return new Script(source, { filename }).runInThisContext();
    const cache = new CodeCache(this.folder, cacheName, checksSource ? source : "");
    const cachedData = cache.read(this.reader);
    const script = new Script(source, { filename, cachedData });
    if (!cachedData || script.cachedDataRejected) this.uncached.set(cache, script);
    return script.runInThisContext();
  }
}
