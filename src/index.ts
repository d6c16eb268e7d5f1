export * from "./database/api.js";
