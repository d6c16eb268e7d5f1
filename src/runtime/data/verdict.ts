// What becomes of a check that fails: the error trigger, `$dataerrorcontext` and the failure itself.
import type { ErrorName } from "../../values/error-codes.js";
import type { List } from "../../values/list.js";
import { ProcError } from "../../values/proc-error.js";
import type { TriggerContext } from "../frame.js";
import type { Instance } from "../instance.js";
import { DataError, describeError, notifyError } from "./errors.js";
import type { Occurrence } from "./occurrence.js";

interface Refusal {
  readonly code: ErrorName;
  /** `$error`. */
  readonly number: number;
  readonly text: string;
  /** What the validation trigger returned; undefined for a declarative check. */
  readonly status?: number;
  /** True if the trigger has told the user why. */
  readonly isShown?: boolean;
}

/** The failures of one run of validation. An error trigger that returns 0 or more lets the run go on. */
export class Verdict {
  private first: { readonly error: ProcError; readonly context: List } | undefined;

  constructor(private readonly instance: Instance) {}

  /** Fires a validation trigger. Without one the subject passes, and nothing waits. */
  consult(
    occurrence: Occurrence,
    trigger: string,
    context: TriggerContext,
    number: number,
    fallback: () => string,
  ): boolean | Promise<boolean> {
    const { instance } = this;
    const { session } = instance;
    if (!instance.findTrigger(trigger, context.entity, context.field))
      return pass(occurrence, context);
    const before = session.lastMessage;
    return instance.fire(trigger, context).then((status = 0) => {
      if (status >= 0) return pass(occurrence, context);
      // What the trigger told the user says more than a standard text.
      const isShown = session.lastMessage !== before;
      const text = isShown ? session.lastMessage.text : fallback();
      const code = "UGENERR_4GL_SAYS_ERROR";
      return this.refuse(occurrence, context, { code, number, text, status, isShown });
    });
  }

  async refuse(occurrence: Occurrence, context: TriggerContext, refusal: Refusal): Promise<false> {
    const { instance } = this;
    const { code, number, text, status, isShown } = refusal;
    const described = describeError(instance, context, number, status);
    this.first ??= { error: new ProcError(code, text, { status }), context: described };
    const answer = await notifyError(instance, context, number, text, status);
    if (answer !== undefined && answer >= 0) return false;
    if (answer === undefined) setErrorMessage(occurrence, context, text);
    if (answer === undefined && !isShown) instance.session.message(text, "error");
    if (context.field)
      instance.prompt = status === undefined ? context.field : (instance.prompt ?? context.field);
    this.requireClean();
    return false;
  }

  requireClean(): void {
    if (!this.first) return;
    this.instance.session.part(DataError).context = this.first.context;
    throw this.first.error;
  }
}

function pass(occurrence: Occurrence, context: TriggerContext): true {
  occurrence.markValid(context.field ?? context.key ?? occurrence.entity);
  setErrorMessage(occurrence, context, undefined);
  return true;
}

function setErrorMessage(
  occurrence: Occurrence,
  { field }: TriggerContext,
  text: string | undefined,
): void {
  if (!field) occurrence.errorMessage = text;
  else if (text !== undefined || occurrence.fieldStates)
    occurrence.stateOf(field).errorMessage = text;
}
