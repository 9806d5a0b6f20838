import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const site = join(root, "site");
export const dist = join(root, "dist");
/** Holds what the build keeps between runs. */
export const scratch = join(site, ".build");
/** Holds the published files and the reference cases, which are no part of the repository. */
export const shared = join(root, "..", "shared");
