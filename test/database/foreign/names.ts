// The names of generated tables and columns, as a database has them and as `import` writes them.
import { UniqueNames } from "../../../src/sources/unique-names.js";
import type { Subject } from "./subject.js";

export interface Name {
  /** Quoted for the database's client. */
  readonly sql: string;
  /** The name of the entity or field. */
  readonly proc: string;
}

/** Words of SQL and of ProcScript, and the signs that SQL, ODBC, sources, XML, CSV and files give a meaning. */
const ODD_NAMES = [
  "select",
  "desc",
  "end",
  "order by",
  "rowid",
  "hit",
  "MixedCase",
  "1st",
  "née",
  "名前",
  'a"b',
  "o'k",
  "back`tick",
  "what?",
  "$1",
  "50%%",
  "a_c",
  "a.b",
  "a/b",
  "a\\b",
  "x;y,z",
  "x -- y",
  "{fn x}",
  "<a&b>",
  "[x]=*",
  "long".repeat(11),
];

/** Gives a function that makes the names of one table's columns. `below` gives random numbers. */
export function columnNamer(subject: Subject, below: (limit: number) => number, isOdd: boolean) {
  const [fields, unused] = [new UniqueNames(), [...ODD_NAMES]];
  return (plain: string): Name => {
    const [name = plain] = isOdd ? unused.splice(below(unused.length), 1) : [];
    return { sql: subject.quote(name), proc: fields.claim(name) };
  };
}

/** Every table's name starts with its label, which keeps the tables of a database apart. */
export function tableName(subject: Subject, label: string, oddity: number | undefined): Name {
  const name = oddity === undefined ? label : `${label} ${ODD_NAMES[oddity % ODD_NAMES.length]}`;
  return { sql: subject.quote(name), proc: new UniqueNames().claim(name) };
}
