export { inReadingOrder } from "../sources/layout.js";
