// The built files, as they are handed on.
import { statSync } from "node:fs";
import { join } from "node:path";
import { dist } from "../build/paths.js";
import { expect, test } from "./harness/index.js";

test("the single file is at most 3,500,000 bytes", () => {
  expect(statSync(join(dist, "graunt.html")).size).toBeLessThanOrEqual(3_500_000);
});
