/** Modules of Node that take time to load, and that few runs use. */
const SLOW_MODULES = [
  "assert",
  "child_process",
  "crypto",
  "module",
  "os",
  "timers/promises",
  "zlib",
];

/** Like `require`, but one of Node's slow modules is loaded only when a member of it is first used. */
export function requireLazily(name: string): unknown {
  if (!SLOW_MODULES.includes(name.replace("node:", ""))) return module.require(name);
  let loaded: Record<string | symbol, unknown> | undefined;
  const load = (): Record<string | symbol, unknown> => (loaded ??= module.require(name) as never);
  return new Proxy({}, { get: (_, member) => load()[member], getPrototypeOf: load });
}
