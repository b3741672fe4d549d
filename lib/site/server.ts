import { createHash } from "node:crypto";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { UserError } from "../course/user-error.js";
import type { Content } from "./site.js";

const HOST = "127.0.0.1";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
};

type Reader = (path: string) => Promise<Content | undefined>;

function pathOf(url = "/"): string | undefined {
  try {
    return decodeURIComponent(url.split("?")[0]).slice(1) || "index.html";
  } catch {
    return undefined;
  }
}

async function respond(read: Reader, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const refuse = (status: number, reason: string): void => {
    response.writeHead(status, { "Content-Type": TYPES[".txt"] }).end(`${reason}\n`);
  };
  response.setHeader("X-Content-Type-Options", "nosniff");
  // A page from elsewhere could reach this server under a name of its own, by rebinding that name.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? "")) {
    return refuse(403, `The course answers only at ${HOST} and localhost. To publish it, use \`passband site\`.`);
  }
  if (request.method !== "GET" && request.method !== "HEAD") return refuse(405, "The course can only be read.");
  const path = pathOf(request.url);
  try {
    const content = path === undefined ? undefined : await read(path);
    if (path === undefined || content === undefined)
      return refuse(404, "There is no such page. The contents are at /.");
    const tag = `"${createHash("sha1").update(content).digest("base64url")}"`;
    const headers = {
      "Content-Type": TYPES[extname(path).toLowerCase()] ?? TYPES[".txt"],
      "Cache-Control": "no-cache",
      ETag: tag,
    };
    if (request.headers["if-none-match"] === tag) response.writeHead(304, headers).end();
    else response.writeHead(200, headers).end(content);
  } catch (error) {
    refuse(500, `This page could not be made.\n\n${(error as Error).message}`);
  }
}

function listen(server: Server, port: number): Promise<NodeJS.ErrnoException | undefined> {
  return new Promise((resolve) => {
    server.once("error", resolve).listen(port, HOST, () => resolve(undefined));
  });
}

/** Serves what `read` gives, and nothing else, to this machine only, on the first of `ports` that is free. */
export async function serve(
  read: Reader,
  ports: readonly number[],
): Promise<{ server: Server; port: number; url: string }> {
  let cause = "";
  for (const wanted of ports) {
    const server = createServer((request, response) => respond(read, request, response));
    const failure = await listen(server, wanted);
    if (!failure) {
      const { port } = server.address() as AddressInfo;
      return { server, port, url: `http://${HOST}:${port}/` };
    }
    cause = failure.code === "EADDRINUSE" ? "is in use" : `cannot be opened (${failure.code})`;
  }
  throw new UserError(`port ${ports[0]} ${cause}. Choose another with --port.`);
}
