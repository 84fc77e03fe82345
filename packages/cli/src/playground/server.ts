import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { Failure, reasonOf } from "../status.js";
import type { Site } from "./site.js";

/** A playground that is being served. */
export interface PlaygroundServer {
  readonly url: string;
  /** Serves another site from now on, and tells the open pages. */
  replace(site: Site): void;
}

/** Any other name may be a stranger's, pointed at this machine to read the user's files. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".json": "application/json",
};
const HEADERS = {
  "cache-control": "no-store",
  "cross-origin-resource-policy": "same-origin",
  "content-security-policy": "frame-ancestors 'none'",
  "x-content-type-options": "nosniff",
};

/** Serves a site on loopback, from memory: no request ever reaches the disk. */
export async function servePlayground(site: Site, port: number): Promise<PlaygroundServer> {
  const listeners = new Set<ServerResponse>();
  const announce = (listener: ServerResponse) => listener.write("data: changed\n\n");

  const server = createServer(({ method, headers, url = "" }, response) => {
    const start = (status: number, type = "text/plain") =>
      response.writeHead(status, { ...HEADERS, "content-type": `${type}; charset=utf-8` });
    if (!OWN_HOST.test(headers.host ?? "")) return start(403).end("Use 127.0.0.1 or localhost.\n");
    if (method !== "GET" && method !== "HEAD") return start(405).end("This is read-only.\n");
    const name = url.replace(/^\/|\?.*/g, "") || "index.html";
    if (name === "changes") {
      listeners.add(start(200, "text/event-stream").on("close", () => listeners.delete(response)));
      // Something may have changed since the page last asked, or while the server was down.
      return announce(response);
    }
    const content = site.get(name);
    if (content === undefined) return start(404).end("Not found.\n");
    return start(200, TYPES[extname(name)]).end(content);
  });
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    throw new Failure("usage", `can't listen on port ${port}: ${reasonOf(error)}`);
  }
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    replace(next) {
      site = next;
      listeners.forEach(announce);
    },
  };
}
