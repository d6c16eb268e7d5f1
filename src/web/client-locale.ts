// The locale in which a dynamic page shows and reads numbers and dates. It is independent of `$nlslocale`.
import { createLocale } from "../config/locale-settings.js";
import type { Instance } from "../runtime/instances/instance.js";
import type { Session } from "../runtime/session/session.js";
import { isStaticPage } from "../sources/component-source.js";
import type { Locale } from "../values/locale.js";
import { ProcError } from "../values/proc-error.js";
import { webOf } from "./state.js";

/** The values of `$nlslocale` that say nothing about a client. */
const IGNORED = /^(|classic|system)$/i;
const FALLBACK = "en";

class ClientLocale {
  static readonly partOf = "session";
  private locale: Locale | undefined;

  constructor(private readonly session: Session) {}

  named(name: string): Locale {
    const own = this.session.locale;
    const locale = (this.locale ??= this.create(name));
    for (const setting of ["timeZone", "internalTime"] as const)
      if (locale.get(setting) !== own.get(setting)) locale.set(setting, own.get(setting));
    return locale;
  }

  private create(name: string): Locale {
    const { program, options } = this.session;
    const locale = createLocale(program.configuration, options.clock);
    locale.set("format", "nlslocale");
    try {
      locale.set("locale", name);
    } catch (error) {
      if (!(error instanceof ProcError)) throw error;
      locale.set("locale", FALLBACK);
    }
    return locale;
  }
}

/** A page keeps the locale that its first value was formatted in, so that what the user types is read alike. */
export function displayLocale(instance: Instance): Locale {
  const { session, component } = instance;
  const { request, info } = webOf(instance);
  if (!request || isStaticPage(component.definition)) return session.locale;
  info.formatLocale ??= info.text("locale").trim();
  if (IGNORED.test(info.formatLocale)) return session.locale;
  return session.part(ClientLocale).named(info.formatLocale);
}
