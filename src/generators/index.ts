export { construct } from "./construct.ts";
export type { Draw } from "./draw.ts";
