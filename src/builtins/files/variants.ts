import type { Builtin } from "../../language/signature.js";

export interface Variant {
  readonly name: string;
  readonly summary: string;
  /** Whether [FILES] is ignored. */
  readonly local: boolean;
}

/** Each file built-in comes twice: as it is, and with an l before its name to ignore [FILES]. */
export function withLocalVariant(
  name: string,
  summary: string,
  declare: (variant: Variant) => Builtin,
): Builtin[] {
  return [
    declare({ name, summary, local: false }),
    declare({
      name: name.replace(/^\$?/, "$&l"),
      summary: `As ${name}, without the redirections of [FILES].`,
      local: true,
    }),
  ];
}
