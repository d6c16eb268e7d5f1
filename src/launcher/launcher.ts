#!/usr/bin/env node
// Starts the command, or gives the package its API. Both use one loader, and so share their classes.
import { ChunkLoader } from "./chunk-loader.js";

/** The files of the entry chunks, filled in by the build. */
declare const ENTRIES: Readonly<Record<string, string>>;

/** The commands that each have a code cache of their own, since a smaller cache is read sooner. */
const QUICK_COMMANDS = ["batch", "run"];

const command = process.argv.find((word) => QUICK_COMMANDS.includes(word)) ?? "other";
const loader = new ChunkLoader(__dirname, command, ENTRIES);

export function loadApi(): object {
  return loader.loadEntry("api");
}

if (require.main === module) (loader.loadEntry("main") as { main(): void }).main();
