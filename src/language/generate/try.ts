// Generates try, catch and finally.
import type { Block, Branch, OfKind, Statement } from "../syntax.js";
import type { Writer } from "./writer.js";

export function generateTry(
  writer: Writer,
  { body, catches, final }: OfKind<Statement, "try">,
): string {
  writer.tryDepth++;
  const handled = `try ${writer.block(body)} catch (thrown) { ${generateCatches(writer, catches)} }`;
  const whole = final ? generateFinally(writer, handled, final) : handled;
  writer.tryDepth--;
  return `frame.guards++; try { ${whole} } finally { frame.guards--; }`;
}

function generateCatches(writer: Writer, catches: readonly Branch[]): string {
  const outer = writer.caught;
  const caught = writer.temporary();
  writer.caught = caught;
  const arms = catches.map(({ tests, body }) => {
    const codes = `[${tests.map((test) => writer.value(test)).join(", ")}]`;
    return `if (${writer.frame("catches", caught, codes)}) { ${writer.block(body)} session.failure = undefined; } else `;
  });
  writer.caught = outer;
  return `${caught} = ${writer.frame("locate", "thrown")}; ${arms.join("")} throw ${caught};`;
}

function generateFinally(writer: Writer, handled: string, final: Block): string {
  const wanted = writer.temporary();
  const notice = `catch (thrown) { ${wanted} = ${writer.frame("isException", "thrown")}; throw thrown; }`;
  return `${wanted} = true; try { ${handled} } ${notice} finally { if (${wanted}) ${writer.block(final)} }`;
}
