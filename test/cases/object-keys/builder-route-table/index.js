export { RouteBuilder as Route } from "./route.js";
export const stubs = new Map(); // BUG
