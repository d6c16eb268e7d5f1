// The lines that `$ioprint` asks for, other than the SQL itself.
import type { Entity } from "../../sources/structure.js";
import type { Session } from "../session.js";
import type { Occurrence } from "./occurrence.js";

export const IO_LEVELS = { storeSequence: 1, requests: 2, results: 4, clauses: 16 } as const;

export function logIo(session: Session, level: number, line: () => string): void {
  if (session.ioprint & level) session.host.putmess(line());
}

/** A request to a connector, by the letter that Uniface has for it. */
export function logRequest(session: Session, letter: string, table: string): void {
  logIo(session, IO_LEVELS.requests, () => `${letter}, on file/table: ${table}`);
}

export function logFetch(session: Session, { name }: Entity, hit: number): void {
  logRequest(session, "F", name);
  logIo(session, IO_LEVELS.results, () => `Fetched hit ${hit} of ${name}`);
}

export function logStoreStep(session: Session, step: string, occurrence: Occurrence): void {
  logIo(session, IO_LEVELS.storeSequence, () => {
    const { collection, entity } = occurrence;
    const position = collection.indexOf(occurrence) + 1;
    const storedPosition = occurrence.stored ? collection.countStored(position) : 0;
    return `${step}: ${entity.name} dbocc: ${storedPosition} occ: ${position}`;
  });
}
