import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** Values that a package gets in place of the modules with these names. */
type Replacements = Readonly<Record<string, unknown>>;

/** What the launcher passes to the bundle. It is absent when the source is run, as in tests. */
declare const outside:
  | {
      import(specifier: string): Promise<unknown>;
      readonly require: NodeJS.Require;
      entry(name: string): object;
      readonly packages: { load(name: string, standIns?: Replacements): unknown };
    }
  | undefined;

const launcher = typeof outside === "object" ? outside : undefined;
let root: string | undefined;

function nodeRequire(): NodeJS.Require {
  return launcher?.require ?? createRequire(import.meta.filename);
}

/** Loads a package when it is first needed, for code that cannot wait on a dynamic import. */
export function loadPackage<Package>(name: string): Package {
  return nodeRequire()(name) as Package;
}

/**
 * Like `loadPackage`, for the simple packages that a start waits for: see `launcher/package-loader.ts`.
 * The package must work with the real modules too, which it gets when the source is run.
 */
export function loadPackageQuickly<Package>(name: string, standIns?: Replacements): Package {
  return launcher ? (launcher.packages.load(name, standIns) as Package) : loadPackage(name);
}

/** Loads one of the bundle's entries, by its name in scripts/bundle.js. Only code that runs in the bundle can. */
export function loadEntry<Entry>(name: string): Entry {
  if (!launcher) throw new Error(`${name} can be loaded only from the bundle`);
  return launcher.entry(name) as Entry;
}

export function resolvePackage(name: string): string {
  return nodeRequire().resolve(name);
}

/**
 * Imports a module that may await as it loads. A plain `import()` would not do, as the bundle turns it into `require`.
 */
export function importPackage<Package>(specifier: string): Promise<Package> {
  return (launcher ? launcher.import(specifier) : import(specifier)) as Promise<Package>;
}

/** A file that ships with Goldform, whether the source or the bundle is running. */
export function shippedPath(...parts: string[]): string {
  return join((root ??= findRoot()), ...parts);
}

function findRoot(): string {
  let folder = dirname(import.meta.filename);
  while (!existsSync(join(folder, "keymaps")) && folder !== dirname(folder)) {
    folder = dirname(folder);
  }
  return folder;
}
