// Rewrites the reference in docs/library.md. It is no target of the build, which changes no tracked file.
import { readFileSync, writeFileSync } from "node:fs";
import { extractApi } from "./api.js";
import { withReference } from "./reference.js";

writeFileSync("docs/library.md", withReference(readFileSync("docs/library.md", "utf8"), extractApi()));
