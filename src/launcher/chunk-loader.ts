// Evaluates the chunks of the bundle.
import { sep } from "node:path";
import { requireLazily } from "./node-modules.js";
import { PackageLoader } from "./package-loader.js";
import { Scripts } from "./scripts.js";

/** How a chunk reaches packages and entries. src/package/resources.ts uses it. */
interface Outside {
  /** A script from a code cache cannot use `import()` itself. */
  import(specifier: string): Promise<unknown>;
  readonly require: NodeJS.Require;
  readonly packages: PackageLoader;
  entry(name: string): object;
}

/** The function that wraps a chunk. */
type Wrapper = (
  exports: object,
  require: (name: string) => unknown,
  filename: string,
  outside: Outside,
) => void;

export class ChunkLoader {
  private readonly loaded = new Map<string, object>();
  private readonly scripts: Scripts;
  private readonly outside: Outside;

  constructor(
    private readonly folder: string,
    private readonly cacheName: string,
    /** The file of each entry chunk. */
    private readonly entries: Readonly<Record<string, string>>,
  ) {
    this.scripts = new Scripts(folder);
    this.outside = {
      import: (specifier) => import(specifier),
      require,
      packages: new PackageLoader(this.scripts),
      entry: (name) => this.loadEntry(name),
    };
  }

  loadEntry(name: string): object {
    return this.load(this.entries[name] as string);
  }

  /** Loads a chunk. Its cache is safe because its name holds a hash of its contents. */
  private load(name: string): object {
    const known = this.loaded.get(name);
    if (known) return known;
    const exports = {};
    this.loaded.set(name, exports);
    const filename = [this.folder, "chunks", name].join(sep);
    const source = this.scripts.read(filename, "latin1");
    const wrapper = this.scripts.evaluate(source, filename, `${name}-${this.cacheName}`, false);
    // V8 keeps hundreds of exports in a hash table, but treats those of a prototype as constants.
    const requireFromChunk = (wanted: string): unknown =>
      wanted.startsWith("./") ? Object.create(this.load(wanted.slice(2))) : requireLazily(wanted);
    (wrapper as Wrapper)(exports, requireFromChunk, filename, this.outside);
    return exports;
  }
}
