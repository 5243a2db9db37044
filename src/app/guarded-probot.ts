/** Probot's webhook handler reads a body of any size, and tells its listeners nothing about the request. */
import { AsyncLocalStorage } from "node:async_hooks";
import type { IncomingMessage } from "node:http";
import { Probot } from "probot";
import { originOf } from "./public-address.ts";

/** GitHub sends nothing larger. */
export const MAX_WEBHOOK_BYTES = 25 * 1024 * 1024;
const LINGER_MS = 1000;

/** Within a listener, which runs only for a signed webhook: the address that it was sent to. */
export const webhookOrigin = new AsyncLocalStorage<string>();

/** Nothing where the body is too large, or breaks off. */
function readBody(request: IncomingMessage): Promise<string | undefined> {
  return new Promise((resolve) => {
    if (Number(request.headers["content-length"]) > MAX_WEBHOOK_BYTES) return resolve(undefined);
    const chunks: Buffer[] = [];
    let size = 0;
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size <= MAX_WEBHOOK_BYTES) return void chunks.push(chunk);
      request.pause();
      resolve(undefined);
    });
    request.on("end", () => resolve(Buffer.concat(chunks).toString())).on("error", () => resolve(undefined));
  });
}

export class GuardedProbot extends Probot {
  override async getNodeMiddleware(): ReturnType<Probot["getNodeMiddleware"]> {
    const receive = await super.getNodeMiddleware();
    return async (request, response) => {
      if (request.method !== "POST") return receive(request, response);
      // Every POST, since the handler accepts more spellings of its path than one.
      const body = await readBody(request);
      if (body !== undefined) {
        return webhookOrigin.run(originOf(request.headers), () => receive(Object.assign(request, { body }), response));
      }
      const message = "A webhook holds at most 25 MB.\n";
      response.writeHead(413, { connection: "close", "content-length": message.length }).write(message);
      // Closing at once, with data unread, would reset the connection before the sender has the answer.
      setTimeout(() => response.destroy(), LINGER_MS);
      return true;
    };
  }
}
