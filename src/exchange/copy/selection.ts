// Which rows of a database a copy takes.
import { allOf, anyOf } from "../../database/conditions.js";
import type { Condition } from "../../database/connector.js";
import { profileCondition } from "../../database/profile.js";
import type { EntityTable } from "../../database/tables.js";
import { conversionTo } from "../../values/convert.js";
import { goldCharacter } from "../../values/gold.js";
import { List } from "../../values/list.js";
import type { Locale } from "../../values/locale.js";

/** Reads `NAME·=Sm·*·;NR·>10`: each item is a field's name and its profile. `NR·|·>10` is an alternative to those before. */
export function conditionOf(text: string, mapping: EntityTable, locale: Locale): Condition {
  let condition = allOf([]);
  for (const item of List.parse(text).items()) {
    const [, name = "", or, profile = ""] =
      /^\s*([^\s=\x10-\x17]*)\s*(\x17)?=?(.*)$/s.exec(item) ?? [];
    const column = mapping.column(name);
    const part = profileCondition(column, profile, (value) =>
      conversionTo(column.type)(value, locale),
    );
    condition = (or ? anyOf : allOf)([condition, part]);
  }
  return condition;
}

/** A command line has no GOLD key, so there each sign is a GOLD one unless `%%` stands before it. */
export function selectionFromCommandLine(text: string): string {
  return withAlternativesJoined(text)
    .replace(/(^|;)\s*([\w.]+)\s*=(?=[^;]*[*?&|<>!])/g, "$1$2 ")
    .replace(/%%(.)|[*?=<>!&|;"]/gs, (sign, plain?: string) => plain ?? goldCharacter(sign) ?? "");
}

/** Turns `name=a*;name=b*` into `name=a*|b*`, since one field is asked to equal either and not both. */
function withAlternativesJoined(text: string): string {
  const clauses: string[] = [];
  const places = new Map<string, number>();
  for (const clause of text.split(/(?<!%%);/)) {
    const [, name, profile] = /^\s*([\w.]+)\s*=([^<>!&]+)$/.exec(clause) ?? [];
    const place = name === undefined ? undefined : places.get(name.toUpperCase());
    if (place !== undefined) clauses[place] += `|${profile}`;
    else if (name === undefined) clauses.push(clause);
    else places.set(name.toUpperCase(), clauses.push(clause) - 1);
  }
  return clauses.join(";");
}
