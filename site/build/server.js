// A static server on this computer alone, for `serve`, the browser tests and the benchmark.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, sep } from "node:path";

const types = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
};

/**
 * Serves `folder` under the path `base`. `headers(name)` adds to a file's headers or replaces them,
 * and `extra` maps further names to their content.
 */
export async function serveFolder(folder, { port = 0, base = "/", headers = () => ({}), extra = {} } = {}) {
  const server = createServer(async (request, response) => {
    try {
      const name = nameUnder(base, request.url);
      const body = Object.hasOwn(extra, name) ? extra[name] : await readWithin(folder, name);
      const type = types[extname(name)] ?? "application/octet-stream";
      response.writeHead(200, { "content-type": type, "cache-control": "no-cache", ...headers(name) }).end(body);
    } catch {
      response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
    }
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}${base}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

function nameUnder(base, url) {
  const path = decodeURIComponent(url.split("?")[0]);
  if (!path.startsWith(base)) throw new Error("outside the site");
  return path.slice(base.length) || "index.html";
}

function readWithin(folder, name) {
  const file = join(folder, name);
  if (!file.startsWith(folder + sep)) throw new Error("outside the folder");
  return readFile(file);
}
