// What the modification functions gave before Uniface 7.2, for `$MOD_VERSION`.
import type { Instance } from "../instances/instance.js";
import type { Occurrence } from "./occurrence.js";

function versionOf({ session }: Instance): string | undefined {
  return session.program.configuration.choice("$MOD_VERSION");
}

/** In an entity of the database, the older versions took notice of database fields alone. */
function counts({ entity, modifications }: Occurrence, version: string | undefined): boolean {
  if (version === "V7.2") return true;
  return entity.inDatabase ? (modifications?.touchesDatabase ?? true) : version !== "V5.2";
}

export function isOccurrenceModified(instance: Instance, occurrence: Occurrence): boolean {
  if (occurrence.isRemoved) return true;
  return occurrence.modifications !== undefined && counts(occurrence, versionOf(instance));
}

export function isInstanceModified(instance: Instance): boolean {
  const { data } = instance;
  const version = versionOf(instance);
  if (version === "V7.2" || version === "V5.2" || data.declaredModified !== undefined)
    return data.isModified;
  return data.reshapedCount > 0 || data.modified.some((found) => counts(found, version));
}
