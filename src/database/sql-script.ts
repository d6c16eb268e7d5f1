// Cuts a programmer's SQL where it begins or ends a transaction or a savepoint, so that the connector
// can follow those statements. The tokens are those of SQLite and PostgreSQL together.
import { Stopwatch } from "../values/time-limit.js";

let builtPattern: RegExp | undefined;

/** The pattern takes milliseconds to build, so it is built when it is first needed. */
function tokenPattern(): RegExp {
  return (builtPattern ??= new RegExp(
    [
      /--[^\n]*|\/\*[\s\S]*?(?:\*\/|$)/,
      /[eE]'(?:[^'\\]|\\[\s\S]|'')*'/,
      /'[^']*'|"[^"]*"|`[^`]*`/,
      /\$([\p{L}_][\p{L}\d_]*|)\$[\s\S]*?\$\1\$/u,
      /[\p{L}_][\p{L}\d_$]*|\S/u,
    ]
      .map(({ source }) => source)
      .join("|"),
    "gu",
  ));
}

const COMMENT = /^(--|\/\*)/;
/** A trigger of SQLite and a function of PostgreSQL may hold statements between `begin` and `end`. */
const HAS_BODY = /^create (\w+ ){0,2}(trigger|function|procedure) /;
const LEADING_WORDS = 4;
const CONTROLS_TRANSACTION =
  /^(begin|start|commit|end|rollback|abort|savepoint|release|(set|prepare)\s+transaction)\b/i;

/** The statements of a text, each without the comments around it and without its semicolon. */
export function splitStatements(sql: string): string[] {
  const statements: string[] = [];
  let [start, end] = [0, 0];
  let words: string[] = [];
  let [depth, isInBody, previous] = [0, false, ""];
  const stopwatch = new Stopwatch();
  for (const { 0: token, index } of sql.matchAll(tokenPattern())) {
    stopwatch.tick();
    if (COMMENT.test(token)) continue;
    const word = token.toLowerCase();
    if (word === ";" && depth === 0 && !isInBody) {
      if (words.length > 0) statements.push(sql.slice(start, end));
      words = [];
      continue;
    }
    if (words.length === 0) start = index;
    if (words.length <= LEADING_WORDS) words.push(word);
    if (word === "(" || word === ")") depth += word === "(" ? 1 : -1;
    if (word === "begin" && depth === 0) isInBody = HAS_BODY.test(words.join(" "));
    if (word === "end" && (previous === ";" || previous === "atomic")) isInBody = false;
    [end, previous] = [index + token.length, word];
  }
  if (words.length > 0) statements.push(sql.slice(start, end));
  return statements;
}

/** Whether a statement, as returned by `splitStatements`, controls the transaction. */
export function controlsTransaction(statement: string): boolean {
  return CONTROLS_TRANSACTION.test(statement);
}

/** Splits SQL into parts: each statement that controls the transaction, and each run of other statements. */
export function splitAtTransactionControl(sql: string): string[] {
  const statements = splitStatements(sql);
  if (!statements.some(controlsTransaction)) return [sql];
  const parts: string[][] = [];
  for (const statement of statements) {
    const last = parts.at(-1);
    if (last && ![last[0] ?? "", statement].some(controlsTransaction)) last.push(statement);
    else parts.push([statement]);
  }
  return parts.map((part) => part.join(";\n"));
}
