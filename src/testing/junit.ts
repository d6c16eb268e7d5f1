import { printable } from "../values/gold.js";
import type { TestResult } from "./suite.js";

export function junitReport(results: readonly TestResult[]): string {
  const failures = results.filter(({ failure }) => failure !== undefined).length;
  const seconds = results.reduce((sum, result) => sum + result.seconds, 0);
  const totals = `name="goldform" tests="${results.length}" failures="${failures}" time="${seconds.toFixed(3)}"`;
  const lines = [
    `<testsuites ${totals}>`,
    `  <testsuite ${totals}>`,
    ...results.map(testCase),
    "  </testsuite>",
    "</testsuites>",
  ];
  return `<?xml version="1.0" encoding="UTF-8"?>\n${lines.join("\n")}\n`;
}

function testCase({ file, name, seconds, failure }: TestResult): string {
  const start = `    <testcase classname="${escape(file)}" name="${escape(name)}" time="${seconds.toFixed(3)}"`;
  if (failure === undefined) return `${start}/>`;
  return `${start}>\n      <failure message="${escape(failure.split("\n")[0] ?? "")}">${escape(failure)}</failure>\n    </testcase>`;
}

function escape(text: string): string {
  return printable(text)
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\f\ufffe\uffff]/g, " ");
}
