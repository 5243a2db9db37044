/** The other host, to which GitHub sends those who ask for an archive. */
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";

export class ArchiveHost {
  /** The headers of each request. */
  readonly requests: IncomingHttpHeaders[] = [];
  /** Answers in the host's place, to inject a fault. */
  intercept: ((response: ServerResponse, archive: Buffer) => void) | undefined;
  private readonly offered = new Map<string, Buffer>();
  private readonly server = createServer(({ url = "", headers }, response) => {
    this.requests.push(headers);
    const archive = this.offered.get(url);
    this.offered.delete(url);
    if (!archive) response.writeHead(404).end();
    else if (this.intercept) this.intercept(response, archive);
    else response.writeHead(200, { "content-type": "application/x-gzip" }).end(archive);
  });

  async start(): Promise<void> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
  }

  /** Gives a link that works once. */
  offer(archive: Buffer): string {
    const path = `/legacy.tar.gz?token=${randomUUID()}`;
    this.offered.set(path, archive);
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${path}`;
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }
}
