// The signals that end a command. A handler runs only between pieces of JavaScript, so work that
// cannot pause has to put the handlers aside if a signal is to end it.

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

type SignalHandler = (signal: NodeJS.Signals) => void;

/** Only Goldform's own handlers are here. Those of a program that embeds Goldform are never touched. */
const handlers = new Set<SignalHandler>();
let suspensions = 0;

/** Returns the function that removes the handler again. */
export function handleEndingSignals(handler: SignalHandler): () => void {
  handlers.add(handler);
  if (suspensions === 0) listen("on", handler);
  return () => {
    handlers.delete(handler);
    listen("off", handler);
  };
}

/** The first process of a container ignores a signal for which it has no handler, so its handlers must stay. */
export function canSuspendSignalHandlers(): boolean {
  return handlers.size > 0 && process.pid !== 1;
}

/**
 * Until the returned function is called, a signal ends the process at once, and the databases roll
 * back. A signal that has arrived but has not been handled yet is lost.
 */
export function suspendSignalHandlers(): () => void {
  if (!canSuspendSignalHandlers()) return () => undefined;
  if (suspensions++ === 0) for (const handler of handlers) listen("off", handler);
  return () => {
    if (--suspensions === 0) for (const handler of handlers) listen("on", handler);
  };
}

function listen(change: "on" | "off", handler: SignalHandler): void {
  for (const signal of ENDING_SIGNALS) process[change](signal, handler);
}
