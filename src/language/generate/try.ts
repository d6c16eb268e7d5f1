// Generates try, catch and finally. A module cannot be entered in the middle of JavaScript's own
// `catch` or `finally` block, so these blocks only note what happened, and the user's blocks follow them.
import type { Block, Branch, OfKind, Statement } from "../syntax.js";
import type { Writer } from "./writer.js";

export function generateTry(
  writer: Writer,
  { body, catches, final }: OfKind<Statement, "try">,
): void {
  const handled = (): void => generateCatches(writer, body, catches);
  writer.catches = true;
  writer.tryDepth++;
  writer.emit("frame.guards++");
  // A module that leaves in order to wait has `seek` set, and is still inside the try.
  const closing = "} finally { if (!seek) frame.guards--; }";
  writer.enclose("try {", final ? () => generateFinally(writer, handled, final) : handled, closing);
  writer.tryDepth--;
}

function generateCatches(writer: Writer, body: Block, catches: readonly Branch[]): void {
  const caught = writer.hiddenVariable();
  writer.emit(`${caught} = undefined`);
  const closing = `} catch (thrown) { ${caught} = ${writer.frame("locate", "thrown")}; }`;
  writer.enclose("try {", () => writer.block(body), closing);
  const outer = writer.caught;
  writer.caught = caught;
  const arms = catches.map((branch) => ({
    test: () => writer.frame("catches", caught, `[${writer.values(branch.tests).join(", ")}]`),
    body() {
      writer.block(branch.body);
      writer.emit("session.failure = undefined");
    },
  }));
  writer.when(caught, () => writer.branch(arms, () => writer.emit(`throw ${caught}`)));
  writer.caught = outer;
}

/** `ending` says how the code before the block ended: by itself (0), by `break` (1), by `return` (2), or by throwing. */
function generateFinally(writer: Writer, handled: () => void, final: Block): void {
  const ending = writer.hiddenVariable();
  const { exits } = writer;
  const exit = (how: number): string => `{ ${ending} = ${how}; break before_${ending}; }`;
  writer.exits = { loop: exits.loop && exit(1), module: exit(2) };
  writer.emit(`${ending} = 0`);
  const isException = writer.frame("isException", "thrown");
  const closing = `} catch (thrown) { if (!${isException}) throw thrown; ${ending} = thrown; }`;
  writer.enclose(`before_${ending}: try {`, handled, closing);
  writer.exits = exits;
  writer.block(final);
  if (exits.loop) writer.emit(`if (${ending} === 1) ${exits.loop}`);
  writer.emit(`if (${ending} === 2) ${exits.module}`);
  writer.emit(`if (${ending}) throw ${ending}`);
}
