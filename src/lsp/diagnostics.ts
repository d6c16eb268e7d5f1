import { resolve } from "node:path";
import { DiagnosticSeverity, type Diagnostic, type Range } from "vscode-languageserver";
import { checkSources } from "../check/sources.js";
import { isProcFile, kindOfFile } from "../sources/source-file.js";
import { compileKeyboardTable } from "../terminal/keyboard-table.js";
import { isKeymapFile } from "../terminal/keymaps.js";
import { FaultList, type Position } from "../text/fault.js";
import { draftLines, programFor, type Drafts } from "./workspace.js";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** The faults that `goldform check` would report in this document. */
export function diagnose(path: string, drafts: Drafts): Diagnostic[] {
  const faults = new FaultList();
  if (isKeymapFile(path))
    compileKeyboardTable("", draftLines(path, drafts.get(path) ?? ""), faults);
  else if (kindOfFile(path) || isProcFile(path))
    checkSources(programFor(path, drafts), [path], faults);
  return faults.all
    .filter(({ position }) => resolve(position.file) === path)
    .map(({ severity, message, position }) => ({
      source: "goldform",
      severity: SEVERITIES[severity],
      message,
      range: rangeOf(position),
    }));
}

/** The word that starts at a position. */
export function rangeOf({ line, column, source }: Position): Range {
  const length = /^\s*[\p{L}\p{N}_$#^.]+/u.exec(source.slice(column - 1))?.[0].length ?? 1;
  const start = { line: line - 1, character: column - 1 };
  return { start, end: { ...start, character: start.character + length } };
}
