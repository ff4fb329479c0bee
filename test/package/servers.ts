// Servers on the loopback address, closed when the test ends. Each resolves to its origin.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import * as vite from "vite";
import { onTestFinished } from "vitest";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };

/** `pageHeaders` go with HTML files alone. */
export async function serveFiles(root, pageHeaders = {}) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const type = extname(pathname);
    const body = await readFile(join(root, pathname)).catch(() => undefined);
    const headers = { "content-type": TYPES[type] ?? "text/plain", ...(type === ".html" && pageHeaders) };
    response.writeHead(body ? 200 : 404, headers).end(body);
  });
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

export async function serveWithVite(root) {
  const server = await vite.createServer({
    root,
    cacheDir: join(root, "node_modules/.vite"),
    configFile: false,
    logLevel: "error",
    server: { host: "127.0.0.1", port: 0, watch: null },
  });
  onTestFinished(() => server.close());
  await server.listen();
  return `http://127.0.0.1:${server.httpServer.address().port}`;
}
