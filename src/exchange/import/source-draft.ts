/** A source file that an import is about to write. */
export interface SourceDraft {
  /** Within the folder of sources. */
  readonly path: string;
  readonly kind: string;
  readonly text: string;
}

/** Whatever an export file calls an object, its file stays in its folder. */
export function fileNameOf(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}_$#-]/gu, "_");
}
