// The statements of server pages. Their implementation is loaded when one of them first runs.
import type { Builtin } from "../../language/signature.js";
import { statement } from "../../runtime/execution/builtin.js";
import { NEWLINE } from "../../values/gold.js";
import { idPart, valuePart } from "../../values/list.js";
import { ProcError } from "../../values/proc-error.js";
import { webOf } from "../../web/state.js";
import { checkInstanceName } from "../components/lookup.js";
import { severityOf, TEXT } from "../screen/messages.js";

const DIALOG_PIXELS = new Map([
  ["xsize", { least: 100, most: 800 }],
  ["ysize", { least: 100, most: 500 }],
]);
const MAX_DIALOG_CAPTION = 128;

function withinLimits([name, value]: readonly [string, string]): [string, string] {
  const range = DIALOG_PIXELS.get(name);
  if (!range) return [name, [...value].slice(0, MAX_DIALOG_CAPTION).join("")];
  const pixels = Math.min(Math.max(Number(value), range.least), range.most);
  return [name, Number.isNaN(pixels) ? "" : String(pixels)];
}

export const webStatements: readonly Builtin[] = [
  statement({
    name: "weblayout",
    summary: "Adds the page's layout, or the one in a file, to the response.",
    parameters: [{ name: "FileName", type: "string", optional: true }],
    waits: true,
    async run({ instance }, [file]) {
      (await import("../../web/definitions.js")).addLayout(instance, file);
      return 0;
    },
  }),
  statement({
    name: "webdefinitions",
    summary: "Adds the page's structure, widgets, scopes and script to the response.",
    waits: true,
    async run({ instance }) {
      (await import("../../web/definitions.js")).addDefinitions(instance);
      return 0;
    },
  }),
  statement({
    name: "websave",
    summary:
      'Puts the occurrences in $webinfo("data"); with /mod the modified ones, with /one the current ones.',
    differs: "The JSON is Goldform's own. Images travel inside it, so no file is written for them.",
    qualifiers: ["mod", "one"],
    waits: true,
    async run({ instance }, _, qualifiers) {
      const options = { modifiedOnly: qualifiers.has("mod"), currentOnly: qualifiers.has("one") };
      await (await import("../../web/save.js")).saveInstance(instance, options);
      return 0;
    },
  }),
  statement({
    name: "webload",
    summary:
      'Loads the occurrences in $webinfo("data"), for reconnect. $status is the number of unknown names.',
    differs: "It reads only Goldform's own JSON, which websave and the browser runtime write.",
    waits: true,
    run: async ({ instance }) => (await import("../../web/load.js")).loadInstance(instance),
  }),
  statement({
    name: "websetocc",
    summary: "Makes the occurrence current in which the user fired the trigger.",
    waits: true,
    async run({ instance }) {
      (await import("../../web/load.js")).setPositionFromRequest(instance);
      return 0;
    },
  }),
  statement({
    name: "webactivate",
    summary: 'Has the browser activate an operation: webactivate "NAME".OPERATION(arguments).',
    parameters: [
      { name: "Instance", type: "string" },
      { name: "Operation", type: "string", optional: true },
      { name: "Argument", type: "any", optional: true, repeated: true },
    ],
    waits: true,
    async run(frame, [name, operation = "exec", given]) {
      if (!/^\w+$/.test(operation))
        throw new ProcError("UPROCERR_OPERATION", `"${operation}" is no name of an operation`);
      const { toArgument } = await import("../../web/arguments.js");
      const { info } = webOf(frame);
      const { data } = info;
      data.activations.push({
        instance: checkInstanceName(name),
        operation: operation.toLowerCase(),
        values: given.map(toArgument),
      });
      info.setJson("data", data, frame.session.program.configuration);
      return 0;
    },
  }),
  statement({
    name: "webmessage",
    summary:
      "Shows a text in a box in the browser. Its properties: title, buttontext, xsize, ysize.",
    differs: "The box shows its severity by a colour, and its default title is the severity.",
    qualifiers: ["info", "warning", "error"],
    parameters: [TEXT, { name: "PropertyList", type: "list", optional: true }],
    run(frame, [text, properties], qualifiers) {
      const { request, info } = webOf(frame);
      const severity = severityOf(qualifiers);
      if (!request) return frame.session.message(text, severity);
      const items = properties?.items() ?? [];
      const pairs = items.map((item) => [idPart(item).toLowerCase(), valuePart(item)] as const);
      const dialog = Object.fromEntries(pairs.map(withinLimits));
      info.messages.push({ text: text.replaceAll(NEWLINE, "\n"), severity, dialog });
    },
  }),
  statement({
    name: "webget",
    summary: "Loads and reconnects what a static page submitted, and fires the button's trigger.",
    differs:
      "One encrypted hidden field holds the page's state. An older page is accepted, so -256 and -258 never occur.",
    waits: true,
    async run({ instance }) {
      await (await import("../../web/static/input.js")).getInput(instance);
      return 0;
    },
  }),
  statement({
    name: "webgen",
    summary:
      "Fills a static page's layout with its data, for the browser or a file. $status is the number of unknown names.",
    differs: "It writes no scripts that check fields in the browser, since the server checks them.",
    qualifiers: ["append"],
    parameters: [
      { name: "LayoutFile", type: "string", optional: true },
      { name: "OutputFile", type: "string", optional: true },
    ],
    waits: true,
    async run({ instance }, [layout, output], qualifiers) {
      const { generatePage } = await import("../../web/static/generate.js");
      return generatePage(instance, { layout, output, append: qualifiers.has("append") });
    },
  }),
];
