import { ProcError } from "../../values/proc-error.js";
import type { TriggerContext } from "../frame.js";
import type { Instance } from "../instance.js";

/**
 * Fires a trigger for a statement such as `store`. A negative status becomes that statement's
 * failure: the one that the trigger ended on, or else -35 with what the trigger told the user.
 */
export async function requireSuccess(
  instance: Instance,
  trigger: string,
  context: TriggerContext,
): Promise<void> {
  const { session } = instance;
  const before = session.lastMessage;
  const status = (await instance.fire(trigger, context)) ?? 0;
  if (status >= 0) return;
  const cause = session.failure?.error;
  if (cause) throw new ProcError(cause.code, cause.description, { ...cause.outcome, status });
  const refusal = `The ${trigger.toLowerCase()} trigger of ${context.entity?.name} refused`;
  throw new ProcError(
    "UGENERR_4GL_SAYS_ERROR",
    session.lastMessage === before ? refusal : session.lastMessage.text,
    { status },
  );
}
