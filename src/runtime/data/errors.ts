// The error triggers of fields and entities.
import type { TriggerContext } from "../frame.js";
import type { Instance } from "../instance.js";
import { systemMessage } from "../messages.js";

/** Fires the error trigger, or shows the text. Gives whether the error stands. */
export async function raiseError(
  instance: Instance,
  context: TriggerContext,
  number: number,
  text: string = systemMessage(number),
): Promise<boolean> {
  const status = await notifyError(instance, context, number, text);
  if (status === undefined) instance.session.message(text, "error");
  return status === undefined || status < 0;
}

/** For an error that a statement goes on to fail with, whose caller tells the user. */
export function notifyError(
  instance: Instance,
  context: TriggerContext,
  number: number,
  text: string,
): Promise<number | undefined> {
  return instance.fire("ERROR", { ...context, error: { number, text } });
}
