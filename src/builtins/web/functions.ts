// What ProcScript can ask and say about the web request that it serves.
import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/execution/builtin.js";
import { didYouMean } from "../../text/near-name.js";
import { ProcError } from "../../values/proc-error.js";
import { CHANNELS, PageState, webOf } from "../../web/state.js";

function channelOf(name: string): string {
  const channel = name.trim().toLowerCase();
  if (CHANNELS.includes(channel)) return channel;
  const advice = didYouMean(channel, CHANNELS);
  throw new ProcError("UPROCERR_TOPIC", `$webinfo has no topic "${name}"${advice}`);
}

export const webFunctions: readonly Builtin[] = [
  builtinFunction({
    name: "$web",
    summary: "URD in a web request, and otherwise empty.",
    run: (frame) => (webOf(frame).request ? "URD" : ""),
  }),
  builtinFunction({
    name: "$webinfo",
    summary: "A part of the web request or of its response, such as Input, Output or CookiesIn.",
    parameters: [{ name: "Topic", type: "string" }],
    run: (frame, [name]) => webOf(frame).info.values.get(channelOf(name)) ?? "",
    assign: (frame, value, [name]) => void webOf(frame).info.values.set(channelOf(name), value),
  }),
  builtinFunction({
    name: "$webrequesttype",
    summary: "DYNAMIC if the browser has this instance already, and otherwise STATIC.",
    run: (frame) => (webOf(frame).isInBrowser(frame.instance) ? "DYNAMIC" : "STATIC"),
  }),
  builtinFunction({
    name: "$webresponsetype",
    summary: "UPDATE if the browser needs only this instance's data, and otherwise FULLPAGE.",
    run: (frame) => (webOf(frame).isInBrowser(frame.instance) ? "UPDATE" : "FULLPAGE"),
  }),
  builtinFunction({
    name: "$instancelayout",
    summary: "The HTML that weblayout and webgen use for this instance.",
    waits: true,
    run: async ({ instance }) => (await import("../../web/layout.js")).layoutOf(instance),
    assigned: "string",
    assign: ({ instance }, layout) => void (instance.part(PageState).layout = layout),
  }),
  builtinFunction({
    name: "$checkpassword",
    summary:
      "In a web request: 1 if goldform users has this user and password, 0 if not, and -1 after too many wrong tries.",
    parameters: [
      { name: "User", type: "string" },
      { name: "Password", type: "string" },
    ],
    waits: true,
    async run(frame, [user, password]) {
      const { request } = webOf(frame);
      if (!request) throw new ProcError("UWEBERR_NO_CGI", "$checkpassword needs a web request");
      return Number((await request.checkPassword(user, password)) ?? -1);
    },
  }),
];
