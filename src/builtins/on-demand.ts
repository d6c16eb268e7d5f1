// The built-ins, loaded in three parts as their names are asked for, so that a start pays only for those
// that its program uses. The bundler puts this module in the place of `index.ts` for the commands that run an
// application. A built-in that is not listed in an earlier part is still found, in the last.
import type { Builtin, Builtins } from "../language/signature.js";
import { loadEntry } from "../package/resources.js";
import { status } from "./language/status.js";
import { lists } from "./library/lists.js";
import { numbers } from "./library/numbers.js";
import { searching } from "./library/searching.js";
import { strings } from "./library/strings.js";
import { messages } from "./screen/messages.js";

const FIRST = [...status, ...strings, ...searching, ...lists, ...numbers, ...messages];

function loadAll(): Builtins {
  return loadEntry<typeof import("./index.js")>("allBuiltins").BUILTINS;
}

class OnDemand implements Builtins {
  private readonly known = new Map<string, Builtin>();
  private hasUsual = false;

  constructor() {
    this.add(FIRST);
  }

  get(name: string): Builtin | undefined {
    if (!this.known.has(name) && !this.hasUsual) {
      this.add(loadEntry<typeof import("./usual.js")>("usualBuiltins").USUAL_BUILTINS);
      this.hasUsual = true;
    }
    return this.known.get(name) ?? loadAll().get(name);
  }

  values(): Iterable<Builtin> {
    return loadAll().values();
  }

  private add(builtins: readonly Builtin[]): void {
    for (const builtin of builtins) this.known.set(builtin.name.toLowerCase(), builtin);
  }
}

export const BUILTINS: Builtins = new OnDemand();
