// Serves dist/site/ until it is interrupted.
import { join } from "node:path";
import { dist } from "./paths.js";
import { serveFolder } from "./server.js";

const usualPort = 8080;
const folder = join(dist, "site");
const asked = process.argv[2] ?? process.env.PORT;

try {
  const { url } = await serveFolder(folder, { port: Number(asked ?? usualPort) }).catch((error) => {
    if (asked === undefined && error.code === "EADDRINUSE") return serveFolder(folder);
    throw error;
  });
  console.log(`Graunt is at ${url} (Ctrl-C stops it).`);
} catch (error) {
  console.error(`Port ${asked ?? usualPort} cannot be used (${error.code}). Name another: ./build.sh serve 8123`);
  process.exitCode = 1;
}
