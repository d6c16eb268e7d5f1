// The parameters that the data statements share. Left out, each means the current one.
export const ENTITY = { name: "Entity", type: "entity", optional: true } as const;
export const FIELD = { name: "Field", type: "field", optional: true } as const;
