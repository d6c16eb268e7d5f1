/** The result of work that seldom has to wait. It avoids a promise, which costs more than most statements do. */
export type Pending<Result> = Result | Promise<Result>;

/** Calls `next` with a result: at once if the result is there, or else when its promise resolves. */
export function after<Given, Result>(
  given: Pending<Given>,
  next: (given: Given) => Pending<Result>,
): Pending<Result> {
  return given instanceof Promise ? given.then(next) : next(given);
}

/** Gives a result that is already known, once the work has ended. */
export function thenGive<Result>(work: Promise<void> | undefined, result: Result): Pending<Result> {
  return work ? work.then(() => result) : result;
}
