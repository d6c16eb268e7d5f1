// Uniface's command line, such as `/bat /asn=my.asn NIGHTLY 2026`, as Goldform's own.
import { UserError } from "../text/fault.js";

const OPTIONS: Readonly<Record<string, string>> = { asn: "--asn", ini: "--ini", dir: "--dir" };

export function translateSwitches(words: readonly string[]): string[] {
  if (!words[0]?.startsWith("/")) return [...words];
  const count = words.findIndex((word) => !word.startsWith("/"));
  const switches = count < 0 ? words : words.slice(0, count);
  let command = "run";
  const options = switches.flatMap((written) => {
    const [, name = "", value] = /^\/(\w*)(?:=(.*))?$/.exec(written) ?? [];
    const option = OPTIONS[name.toLowerCase()];
    if (option && value) return [option, value];
    if (name.toLowerCase() !== "bat")
      throw new UserError(`unknown switch ${written}; there are /bat, /asn=, /ini= and /dir=`);
    command = "batch";
    return [];
  });
  return [command, ...options, "--", ...words.slice(switches.length)];
}
