// What a session knows of the web request that it serves. Every run loads this file, so it imports little.
import type { Configuration } from "../config/configuration.js";
import type { Instance } from "../runtime/instances/instance.js";
import type { Session } from "../runtime/session/session.js";
import { toText } from "../values/convert.js";
import { idPart, valuePart } from "../values/list.js";
import { ProcError } from "../values/proc-error.js";
import type { Value } from "../values/value.js";
import type { Data, PageMessage } from "./protocol.js";

export const CHANNELS = `input pathinput data output definitions javascript module css layout locale
  cookiesin cookiesout usercontext httprequestparams httprequestheaders httpresponseheaders
  sessioncommands requestcontext webservercontext status statusreason salt saltin saltout`.split(
  /\s+/,
);

/** What the HTTP host supplies besides the channels. */
export interface WebRequest {
  /** The key that seals occurrences. */
  readonly secret: Buffer;
  /** Whether the request may change data, which following a mere link may not. */
  readonly isSubmission: boolean;
  /** The name of the instance that the request is for. */
  readonly addressee: string;
  /** The instances that the browser has already. */
  readonly known: ReadonlySet<string>;
  /** The password from Basic authentication, which has not been checked. */
  readonly password: string;
  /** Uploaded files, by the names of their controls. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** Checks a password. Returns undefined while there have been too many wrong attempts. */
  checkPassword(user: string, password: string): Promise<boolean | undefined>;
}

/** The channels of `$webinfo`, and the messages for the user. */
export class WebInfo {
  readonly values = new Map<string, Value>();
  readonly messages: PageMessage[] = [];
  /** The locale that the browser's page has its values in. It is fixed when the first value is formatted. */
  formatLocale: string | undefined;

  text(channel: string): string {
    return toText(this.values.get(channel) ?? "");
  }

  get data(): Data {
    return { instances: {}, activations: [], ...this.json("data") };
  }

  setJson(channel: string, value: object, configuration: Configuration): void {
    const indent = configuration.isOn("$JSON_INDENT") ? 2 : undefined;
    this.values.set(channel, JSON.stringify(value, undefined, indent));
  }

  json(channel: string): object {
    try {
      return JSON.parse(this.text(channel) || "{}") as object;
    } catch {
      throw new ProcError("UWEBERR_DATA", `$webinfo("${channel}") does not hold JSON`);
    }
  }
}

/** A session's web state. Outside a request, the channels only keep the values that they are given. */
export class WebState {
  static readonly partOf = "session";
  request: WebRequest | undefined;
  info = new WebInfo();
  /** The key of the seals outside a request, made when it is first needed. */
  ownSecret: Buffer | undefined;
  /** The controls of the uploads that `webget` has taken in, by the names of their files. */
  readonly uploadControls = new Map<string, string>();

  constructor(private readonly session: Session) {}

  items(channel: string): string[] {
    return this.session.toList(this.info.values.get(channel) ?? "").items();
  }

  pairs(channel: string): [string, string][] {
    return this.items(channel).map((item) => [idPart(item), valuePart(item)]);
  }

  isInBrowser({ name }: Instance): boolean {
    return this.request?.known.has(name) ?? false;
  }
}

/** The web state of one page instance. */
export class PageState {
  static readonly partOf = "instance";
  /** The layout that was assigned to `$instancelayout`. */
  layout: string | undefined;
  /** Whether the instance has taken the browser's data, which it does only once even if it is activated twice. */
  hasData = false;
  hasPosition = false;
}

export function webOf({ session }: { readonly session: Session }): WebState {
  return session.part(WebState);
}
