import type { Module } from "../../language/context.js";
import type { Entity, Field, Key } from "../../sources/structure.js";
import type { Value } from "../../values/value.js";
import type { Instance } from "../instances/instance.js";
import type { Watchers } from "./watchers.js";

/** The entity, field or event that a trigger was fired for. The entries that the trigger calls share this context. */
export interface TriggerContext {
  readonly entity?: Entity;
  readonly field?: Field;
  readonly key?: Key;
  /** In an error trigger: `$error`, and the text that says what is wrong. */
  readonly error?: { readonly number: number; readonly text: string };
  /** Called when a `retrieve/o` in the trigger has succeeded. */
  readonly onKeyLocated?: () => void;
  /** The value of `$rettype`. */
  readonly retrieveType?: number;
  /** For a shell's trigger that runs in a form: the shell, whose variables the code uses. */
  readonly shell?: Instance;
}

/** What a trigger or operation shares with the entries and functions that it calls, which keeps each frame small. */
export interface Environment {
  readonly instance: Instance;
  readonly trigger: TriggerContext;
  readonly variables: Value[];
  /** The trigger or operation that the modules are called from. */
  readonly origin: Module;
  readonly watchers: Watchers;
}
