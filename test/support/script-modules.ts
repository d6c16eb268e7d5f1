// Writes the small modules that tests give to a component.
export const trigger = (name, ...lines) => [`trigger ${name}`, ...lines, "end", ""].join("\n");

/** A trigger that first writes `label` to the message frame. */
export const logging = (name, label = name, ...lines) =>
  trigger(name, `putmess "${label}"`, ...lines);
