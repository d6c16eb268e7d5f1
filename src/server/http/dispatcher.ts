// Runs the application for a request. Each has a session of its own, which ends before the answer is sent.
import { join } from "node:path";
import type { Component, Program } from "../../runtime/program.js";
import type { Host } from "../../runtime/session/host.js";
import { Session } from "../../runtime/session/session.js";
import { Interruption } from "../../runtime/session/signals.js";
import { UserError } from "../../text/fault.js";
import { toText } from "../../values/convert.js";
import { NEWLINE } from "../../values/gold.js";
import { List } from "../../values/list.js";
import { WebInfo, WebState } from "../../web/state.js";
import type { MessageRouter } from "../../runtime/instances/mailbox.js";
import { activate, cleanUp, type ActivationResult } from "./activation.js";
import type { RequestTarget, PageRequest } from "./page-request.js";
import { readCommands, type WebSession } from "./web-session.js";

const MAX_CALLBACKS = 8;

export interface WebSite {
  readonly program: Program;
  /** The shell whose preRequest and postRequest triggers fire. */
  readonly shell: Component | undefined;
  /** Takes the messages that pages post to the sessions of terminals. */
  readonly router?: MessageRouter;
  /** Checks a password. Returns undefined if the address has failed too often. */
  checkPassword(address: string, user: string, password: string): Promise<boolean | undefined>;
}

export interface Dispatched extends ActivationResult {
  readonly info: WebInfo;
}

/** What the passes of one request share. */
interface RequestContext {
  readonly pageRequest: PageRequest;
  readonly webSession: WebSession;
  readonly info: WebInfo;
  readonly deadline: number;
}

export class Dispatcher {
  private readonly running = new Set<Session>();
  private isStopped = false;

  constructor(
    private readonly site: WebSite,
    private readonly secret: Buffer,
    private readonly limitMilliseconds: number,
  ) {}

  async dispatch(pageRequest: PageRequest, webSession: WebSession): Promise<Dispatched> {
    const info = new WebInfo();
    for (const [name, value] of pageRequest.channels) info.values.set(name, value);
    if (pageRequest.call) info.formatLocale = pageRequest.call.formatLocale ?? "";
    const deadline = performance.now() + this.limitMilliseconds;
    const context = { pageRequest, webSession, info, deadline };
    const { outcome, callback } = await this.pass(context, pageRequest.target);
    await this.callBack(context, callback);
    return { ...outcome, info };
  }

  /** Ends the requests that are still running, and rolls them back. */
  stop(): void {
    this.isStopped = true;
    for (const session of this.running) session.interrupt(new Interruption("SIGTERM"));
  }

  /** Runs the callbacks. Each continues with the response so far, and its output replaces the earlier output. */
  private async callBack(context: RequestContext, first: RequestTarget | undefined): Promise<void> {
    const { values: channels } = context.info;
    for (let count = 0, target = first; target; count++) {
      if (count === MAX_CALLBACKS)
        throw new UserError(
          `WrdActivate was given more than ${MAX_CALLBACKS} times in one request`,
        );
      const output = channels.get("output") ?? "";
      channels.delete("output");
      target = (await this.pass(context, target)).callback;
      if (!channels.has("output")) channels.set("output", output);
    }
  }

  private async pass(
    context: RequestContext,
    target: RequestTarget,
  ): Promise<{ outcome: ActivationResult; callback?: RequestTarget }> {
    const { webSession, info, deadline } = context;
    const session = this.openSession(context, target);
    const web = session.part(WebState);
    const timer = setTimeout(
      () => session.interrupt(new Interruption("SIGALRM")),
      deadline - performance.now(),
    );
    let outcome: ActivationResult;
    let components: Map<string, string>;
    this.running.add(session);
    try {
      if (this.isStopped) throw new Interruption("SIGTERM");
      outcome = await activate(session, this.site.shell, target);
      const { all } = session.instances;
      components = new Map(all.map(({ name, component }) => [name, component.definition.name]));
      // The cleanup operations have no part in the response.
      web.info = new WebInfo();
      await cleanUp(session);
    } finally {
      clearTimeout(timer);
      this.running.delete(session);
      await session.close();
    }
    const commands = readCommands(List.parse(info.text("sessioncommands")).items());
    info.values.delete("sessioncommands");
    await webSession.carryOut(commands);
    const { WrdActivate: callback } = commands;
    return { outcome, callback: callback ? callbackOf(callback, components) : undefined };
  }

  private openSession(context: RequestContext, target: RequestTarget): Session {
    const { pageRequest, info } = context;
    const host: Host = {
      isRestricted: true,
      input: () =>
        [...pageRequest.channels.values(), JSON.stringify(target.values ?? [])].map(toText),
      // The message frame and $PUTMESS_LOG_FILE have already received the text.
      putmess: () => undefined,
      message: (text, severity) =>
        void info.messages.push({ text: text.replaceAll(NEWLINE, "\n"), severity }),
    };
    const session = new Session(this.site.program, host, {
      user: pageRequest.user,
      hosting: "server",
    });
    session.mailbox.router = this.site.router;
    const web = session.part(WebState);
    web.info = info;
    web.request = {
      secret: this.secret,
      isSubmission: pageRequest.isSubmission,
      addressee: pageRequest.target.instance,
      known: new Set(pageRequest.call?.known),
      password: pageRequest.password,
      files: pageRequest.files,
      checkPassword: (user, password) =>
        this.site.checkPassword(pageRequest.client.address, user, password),
    };
    info.values.set("webservercontext", serverContext(context, target, this.site.program));
    return session;
  }
}

function serverContext(
  { pageRequest, webSession }: RequestContext,
  target: RequestTarget,
  { configuration }: Program,
): List {
  const { id = "", invalidatedId, attributes } = webSession;
  const isUpdate = pageRequest.call?.known.includes(target.instance);
  const { serverVariables, authorization } = pageRequest;
  const PATH_TRANSLATED = join(configuration.directory, serverVariables.PATH_INFO ?? "");
  return List.ofPairs([
    ["COMP", target.component],
    ["OPERATION", target.module],
    ["SESSION", id],
    ...(invalidatedId ? [["INVALIDATEDSESSION", invalidatedId] as const] : []),
    ["AUTHORIZATION", authorization],
    ["SESSIONCOOKIE", "true"],
    ["REQUESTTYPE", isUpdate ? "dynamic" : "static"],
    ["EXPECTEDRESPONSE", isUpdate ? "update" : "fullpage"],
    [
      "SERVERVARIABLES",
      List.ofPairs(Object.entries({ ...serverVariables, PATH_TRANSLATED })).toText(),
    ],
    ["SESSIONATTRIBUTES", List.ofPairs(attributes).toText()],
  ]);
}

/** Parses a callback. `components` maps the name of each instance that existed to its component's name. */
function callbackOf(command: string, components: ReadonlyMap<string, string>): RequestTarget {
  const [, instance, module] = /^(\w+)\.(\w+)$/.exec(command.trim().toUpperCase()) ?? [];
  if (instance === undefined || module === undefined)
    throw new UserError(`WrdActivate takes INSTANCE.OPERATION, not "${command}"`);
  return { component: components.get(instance) ?? instance, instance, module, isCallback: true };
}
