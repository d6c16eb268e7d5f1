// Generates try, catch and finally.
import type { Block, Branch, OfKind, Statement } from "../syntax.js";
import type { Writer } from "./writer.js";

export function generateTry(
  writer: Writer,
  { body, catches, final }: OfKind<Statement, "try">,
): string {
  const guarded = `frame.guards++; try ${writer.block(body)} finally { frame.guards--; }`;
  const handled = `try { ${guarded} } catch (thrown) { ${generateCatches(writer, catches)} }`;
  return final ? generateFinally(writer, handled, final) : handled;
}

function generateCatches(writer: Writer, catches: readonly Branch[]): string {
  const outer = writer.caught;
  const caught = writer.temporary();
  writer.caught = caught;
  const arms = catches.map(({ tests, body }) => {
    const codes = `[${tests.map((test) => writer.value(test)).join(", ")}]`;
    return `if (${writer.frame("catches", caught, codes)}) ${writer.block(body)} else `;
  });
  writer.caught = outer;
  return `${caught} = ${writer.frame("locate", "thrown")}; ${arms.join("")} throw ${caught};`;
}

function generateFinally(writer: Writer, handled: string, final: Block): string {
  const wanted = writer.temporary();
  const notice = `catch (thrown) { ${wanted} = ${writer.frame("isException", "thrown")}; throw thrown; }`;
  return `${wanted} = true; try { ${handled} } ${notice} finally { if (${wanted}) ${writer.block(final)} }`;
}
