import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The installed package's folder. A package can resolve its own name, from lib/ and from dist/ alike. */
export const PACKAGE_ROOT: string = dirname(createRequire(import.meta.url).resolve("passband/package.json"));
export const DIST: string = join(PACKAGE_ROOT, "dist");
export const LESSONS: string = join(PACKAGE_ROOT, "lessons");
export const NOTEBOOKS: string = join(PACKAGE_ROOT, "notebooks");
