// What `webgen` leaves in a page, sealed, for `webget` to know what was on it.
import { crc32 } from "node:zlib";
import type { EntityData } from "../protocol.js";

/** The name of the hidden control that holds the sealed record. */
export const RECORD_NAME = "#state";

export interface PostedControl {
  readonly kind: "line" | "lines" | "choice" | "checkbox" | "file" | "button";
  /** The control's field, as FIELD.ENTITY.MODEL. */
  readonly field: string;
  /** The entity and id of the control's occurrence, after those of its outer occurrences. */
  readonly path: readonly (readonly [string, string])[];
  /** A checksum of the text that the control would send if it were left alone. */
  readonly shown: number;
  /** False for a button that asks for no reconnecting. */
  readonly reconnects: boolean;
  /** True for the text of a NED field, which has to come back as it was sent. */
  readonly isFixed?: boolean;
}

export interface FormRecord {
  readonly entities: Record<string, EntityData>;
  /** The controls that may be changed or pressed, and those that are fixed, by name. */
  readonly controls: Record<string, PostedControl>;
}

/** Returns a checksum that ignores how a browser sends line breaks, and that a one-line control sends none. */
export function checksumOf(text: string, hasLines: boolean): number {
  return crc32(text.replace(/\r\n?|\n/g, hasLines ? "\n" : ""));
}
