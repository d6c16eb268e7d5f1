import type { Builtin } from "../../language/signature.js";
import { builtinFunction } from "../../runtime/builtin.js";
import { toMoment } from "../../values/convert.js";
import type { ErrorName } from "../../values/error-codes.js";
import type { MomentKind } from "../../values/moment.js";
import { ProcError } from "../../values/proc-error.js";
import { isEmpty } from "../../values/value.js";

function momentFunction(name: string, kind: MomentKind, error: ErrorName): Builtin {
  return builtinFunction({
    name,
    summary: `The current ${kind}, or the argument as a ${kind}.`,
    parameters: [{ name: "Source", type: "any", optional: true }],
    run({ session: { locale } }, [source = ""]) {
      const moment = isEmpty(source) ? locale.now().as(kind) : toMoment(source, kind, locale);
      if (!moment) throw new ProcError(error, `Not a valid ${kind}`);
      return moment;
    },
  });
}

export const dates: readonly Builtin[] = [
  momentFunction("$date", "date", "UPROCERR_DATE"),
  momentFunction("$clock", "time", "UPROCERR_TIME"),
  momentFunction("$datim", "datetime", "UPROCERR_DATETIME"),
];
