export type { Displayable, MimeBundle } from "./bundle.js";
export { display } from "./display.js";
