/** A server of webhook channels: what is posted to a channel goes to its listeners as a server-sent event. */
import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { json } from "node:stream/consumers";

export const CHANNELS_PATH = "/channels";

export class Channels {
  private readonly listeners = new Map<ServerResponse, string>();
  private isDown = false;

  /** Cuts every listener off, and answers 503 until `restore`. */
  fail(): void {
    this.isDown = true;
    for (const listener of this.listeners.keys()) listener.destroy();
  }

  restore(): void {
    this.isDown = false;
  }

  /** Resolves to whether the request was for this server. */
  async serve(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
    if (!request.url?.startsWith(`${CHANNELS_PATH}/`)) return false;
    const name = request.url.slice(CHANNELS_PATH.length + 1);
    if (this.isDown) response.writeHead(503).end();
    else if (name === "new") {
      const location = `http://${request.headers.host}${CHANNELS_PATH}/${randomBytes(8).toString("hex")}`;
      response.writeHead(307, { location }).end();
    } else if (request.method === "POST") {
      this.publish(name, { ...request.headers, body: await json(request).catch(() => undefined), query: {} });
      response.end();
    } else {
      this.listeners.set(
        response.on("close", () => this.listeners.delete(response)),
        name,
      );
      response.writeHead(200, { "content-type": "text/event-stream" }).write("event: ready\ndata: {}\n\n");
    }
    return true;
  }

  /** With no listener the message is lost, and its sender is not told. */
  private publish(name: string, message: object): void {
    for (const [listener, channel] of this.listeners)
      if (channel === name) listener.write(`data: ${JSON.stringify(message)}\n\n`);
  }
}
