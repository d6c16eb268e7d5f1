// Loads the few packages that a start needs, sooner than Node's loader would: without its search for
// each file, and through code caches. It fits CommonJS packages that name their own files as `./name`.
import { basename, dirname, isAbsolute, join } from "node:path";
import type { Scripts } from "./scripts.js";

/** Values that a package gets in place of the modules with these names. */
type StandIns = Readonly<Record<string, unknown>>;

type Wrapper = (
  exports: unknown,
  require: (name: string) => unknown,
  module: NodeJS.Module,
  filename: string,
  dirname: string,
) => void;

/** The modules of Node that these packages use. Any other name takes Node's own search. */
const USUAL_MODULES = ["fs", "path", "util"];

const Module = module.constructor as new (id: string) => NodeJS.Module;

export class PackageLoader {
  private readonly withStandIns: NodeJS.Dict<NodeJS.Module> = {};

  constructor(private readonly scripts: Scripts) {}

  load(name: string, standIns: StandIns = {}): unknown {
    return this.loadFile(require.resolve(name), standIns);
  }

  /** Unless it has stand-ins, the module goes into Node's list, so that a program that requires it gets the same classes. */
  private loadFile(filename: string, standIns: StandIns): unknown {
    const known = require.cache[filename] ?? this.withStandIns[filename];
    if (known) return known.exports;
    const own = Object.assign(new Module(filename), { filename });
    const requireFromFile = (name: string): unknown => {
      if (name.startsWith(".")) return this.loadFile(join(own.path, `${name}.js`), standIns);
      if (name in standIns) return standIns[name];
      const needsNoSearch = isAbsolute(name) || USUAL_MODULES.includes(name);
      return needsNoSearch ? module.require(name) : requireFrom(filename)(name);
    };
    this.wrapperOf(filename)(own.exports, requireFromFile, own, filename, own.path);
    const list = Object.keys(standIns).length === 0 ? require.cache : this.withStandIns;
    list[filename] = Object.assign(own, { loaded: true });
    return own.exports;
  }

  private wrapperOf(filename: string): Wrapper {
    const code = this.scripts.read(filename, "utf8");
    const source = `(function (exports, require, module, __filename, __dirname) {${code}\n})`;
    const cacheName = `${basename(dirname(filename))}-${basename(filename)}`;
    return this.scripts.evaluate(source, filename, cacheName, true) as Wrapper;
  }
}

function requireFrom(filename: string): NodeJS.Require {
  return (module.require("node:module") as typeof import("node:module")).createRequire(filename);
}
