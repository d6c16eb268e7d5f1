import { property } from "../sources/definitions.js";
import type { Field } from "../sources/structure.js";
import type { Instance } from "./instance.js";
import { findMessage } from "./messages.js";

/** What a field is called on the screen and in messages. */
export function labelOf({ session, component }: Instance, field: Field): string {
  const label = property(field, "label");
  const message = label && /^\$text\(\s*"?([^")]*)"?\s*\)$/i.exec(label)?.[1];
  const text = message ? findMessage(session, message, component.library) : label;
  return text ?? (message ? property(field, "description") : undefined) ?? field.name;
}
