// Web servers and a proxy on loopback, which last for one test.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import {
  createServer,
  request as relay,
  type IncomingMessage,
  type ServerResponse,
} from "node:http";
import { createServer as createSecureServer, type ServerOptions } from "node:https";
import { connect, type AddressInfo } from "node:net";
import { onTestFinished } from "vitest";

type Handler = (request: IncomingMessage, response: ServerResponse, body: Buffer) => unknown;

export async function webServer(
  handle: Handler = (_, response) => response.end("ok"),
  tls?: ServerOptions,
) {
  const seen: (IncomingMessage & { body: Buffer; port?: number })[] = [];
  const server = tls ? createSecureServer(tls) : createServer();
  server.on("request", async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    seen.push(Object.assign(request, { body, port: request.socket.remotePort }));
    handle(request, response, body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;
  return { server, seen, port, url: `${tls ? "https" : "http"}://127.0.0.1:${port}` };
}

/** Relays only to the given ports, and only for that login. */
export async function proxyServer(login: string, ...ports: number[]) {
  const isAllowed = ({ headers }: IncomingMessage) =>
    headers["proxy-authorization"] === basic(login);
  const portOf = (address = "") => ports.find((port) => address.includes(`:${port}`)) ?? ports[0];
  const tunnels: string[] = [];
  const proxy = await webServer((request, response, body) => {
    if (!isAllowed(request))
      return response.writeHead(407, { "Proxy-Authenticate": "Basic" }).end();
    const target = { host: "127.0.0.1", port: portOf(request.url), method: request.method };
    relay(target, (answer) => answer.pipe(response)).end(body);
  });
  proxy.server.on("connect", (request, socket) => {
    socket.on("error", () => socket.destroy());
    if (!isAllowed(request))
      return socket.end("HTTP/1.1 407 Who\r\nProxy-Authenticate: Basic\r\n\r\n");
    tunnels.push(request.url ?? "");
    const onward = connect(portOf(request.url) ?? 0, "127.0.0.1").on("error", () =>
      socket.destroy(),
    );
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    socket.pipe(onward).pipe(socket);
  });
  return { ...proxy, tunnels };
}

export function basic(login: string) {
  return `Basic ${Buffer.from(login).toString("base64")}`;
}

/** A fresh self-signed certificate for a name such as `IP:127.0.0.1`. */
export function certificateFor(name: string) {
  const words = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -keyout -
    -subj /CN=test -addext subjectAltName=${name}`.split(/\s+/);
  const both = execFileSync("openssl", words, { encoding: "utf8", stdio: "pipe" });
  const split = both.indexOf("-----BEGIN CERTIFICATE");
  return { key: both.slice(0, split), cert: both.slice(split) };
}
