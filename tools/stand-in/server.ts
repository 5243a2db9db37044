/** A stand-in for GitHub on loopback, laid out as an Enterprise Server. It holds to the strictest reported behaviour. */
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { Accounts } from "./accounts.ts";
import { ArchiveHost } from "./archive-host.ts";
import { CHANNELS_PATH, Channels } from "./channels.ts";
import { checkRoutes } from "./check-routes.ts";
import { Deliveries, toJson } from "./deliveries.ts";
import type { Files } from "./git.ts";
import { gitRoutes } from "./git-routes.ts";
import { answerGraphql } from "./graphql.ts";
import type { GraphqlRequest } from "./graphql-schema.ts";
import { type Answer, found, Refusal } from "./http.ts";
import { pullRoutes } from "./pull-routes.ts";
import { RegistrationPages } from "./registration-pages.ts";
import { Repository } from "./repository.ts";

export interface ApiRequest {
  method: string;
  /** Below the API's root. */
  path: string;
  url: URL;
  body: unknown;
}

/** Times are those of `performance.now()`. */
export interface LoggedRequest extends ApiRequest {
  startedAt: number;
  /** Infinite until it is answered. */
  endedAt: number;
}

/** Stands between a request and its answer, to inject a fault. `proceed` does what GitHub would have done. */
export type Interceptor = (request: ApiRequest, proceed: () => Answer) => Answer | Promise<Answer>;

const ROUTES = Object.entries({ ...gitRoutes, ...pullRoutes, ...checkRoutes }).map(([route, handle]) => ({
  pattern: new RegExp(`^${route.replaceAll("*", "([^/]+)")}$`),
  handle,
}));

export class StandIn {
  readonly accounts = new Accounts();
  readonly archives = new ArchiveHost();
  readonly deliveries = new Deliveries(this.accounts.webhookSecret);
  readonly registration = new RegistrationPages();
  readonly channels = new Channels();
  readonly requests: LoggedRequest[] = [];
  /** How long each request waits before it is served, as on a real network. */
  delayMs = 0;
  intercept: Interceptor | undefined;
  private readonly repositories: Repository[] = [];
  private lastId = 1000;
  private readonly server = createServer(async (request, response) => {
    if (await this.registration.serve(request, response)) return;
    if (await this.channels.serve(request, response)) return;
    const { status, body, headers } = await this.answer(request).catch((error: Error) =>
      error instanceof Refusal ? error.answer : new Refusal(500, error.message).answer,
    );
    response.writeHead(status, { "content-type": "application/json; charset=utf-8", ...headers });
    response.end(toJson(body));
  });

  static async start(): Promise<StandIn> {
    const standIn = new StandIn();
    // Git blocks this process at times. A connection would then be closed as idle with a request waiting in it.
    standIn.server.keepAliveTimeout = 0;
    await once(standIn.server.listen(0, "127.0.0.1"), "listening");
    await standIn.archives.start();
    return standIn;
  }

  get host(): string {
    return `127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  get origin(): string {
    return `http://${this.host}`;
  }

  /** For `CTORLINT_CHANNEL_SERVER`. Any name below it is a channel. */
  get channelServer(): string {
    return this.origin + CHANNELS_PATH;
  }

  /** A repository has an installation of its own, unless it is given another's. */
  createRepository(
    files: Files,
    name = `repository-${this.repositories.length + 1}`,
    installationId = ++this.lastId,
  ): Repository {
    const repository = new Repository(name, installationId, files);
    this.repositories.push(repository);
    return repository;
  }

  async stop(): Promise<void> {
    this.archives.stop();
    this.server.close().closeAllConnections();
    await once(this.server, "close");
    for (const { git } of this.repositories) git.remove();
  }

  private async answer(incoming: IncomingMessage): Promise<Answer> {
    const startedAt = performance.now();
    const url = new URL(incoming.url ?? "/", this.origin);
    const path = found(/^\/api(?:\/v3(?=\/)|(?=\/graphql$))(.*)/.exec(url.pathname)?.[1]);
    const sent = await text(incoming);
    const request = { method: incoming.method ?? "GET", path, url, body: sent ? JSON.parse(sent) : undefined };
    const logged = { ...request, startedAt, endedAt: Number.POSITIVE_INFINITY };
    this.requests.push(logged);
    const proceed = (): Answer =>
      this.answerApp(request, incoming.headers.authorization) ??
      this.answerAccount(request, incoming.headers.authorization);
    try {
      if (this.delayMs > 0) await sleep(this.delayMs);
      return await (this.intercept ? this.intercept(request, proceed) : proceed());
    } finally {
      logged.endedAt = performance.now();
    }
  }

  private answerApp({ method, path, url }: ApiRequest, authorization: string | undefined): Answer | undefined {
    const { appId: id, slug, keys, webhookSecret } = this.accounts;
    if (method === "POST" && /^\/app-manifests\/\w+\/conversions$/.test(path)) {
      const secrets = { pem: keys.privateKey, webhook_secret: webhookSecret, client_id: "id", client_secret: "secret" };
      return { status: 201, body: { id, slug, html_url: `${this.origin}/apps/${slug}`, ...secrets } };
    }
    if (!/^\/app(\/|$)/.test(path)) return undefined;
    this.accounts.requireApp(authorization);
    if (method === "GET" && path === "/app")
      return { status: 200, body: { id, slug, html_url: `${this.origin}/apps/${slug}` } };
    if (method === "GET" && path === "/app/hook/deliveries") return this.deliveries.list(url);
    const deliveryId = /^GET \/app\/hook\/deliveries\/(\d+)$/.exec(`${method} ${path}`)?.[1];
    if (deliveryId) return this.deliveries.show(deliveryId);
    const wanted = /^POST \/app\/installations\/(\d+)\/access_tokens$/.exec(`${method} ${path}`)?.[1];
    const { installationId, contents } = found(
      this.repositories.find((each) => String(each.installationId) === wanted),
    );
    const token = this.accounts.issueToken({ kind: "app", login: `${slug}[bot]`, installationId });
    const expires_at = new Date(Date.now() + 3_600_000).toISOString();
    const permissions = { contents, checks: "write", metadata: "read", pull_requests: "write" };
    return { status: 201, body: { token, expires_at, permissions, repository_selection: "all" } };
  }

  private answerAccount({ method, path, url, body }: ApiRequest, authorization: string | undefined): Answer {
    const account = this.accounts.accountOf(authorization);
    const visible = this.repositories.filter(
      ({ installationId }) => account.kind !== "app" || installationId === account.installationId,
    );
    if (path === "/graphql") return { status: 200, body: answerGraphql(body as GraphqlRequest, account, visible) };
    if (path === "/user") {
      if (account.kind !== "user") throw new Refusal(403, "Resource not accessible by integration");
      return { status: 200, body: { login: account.login } };
    }
    const [, fullName, rest] = /^\/repos\/([^/]+\/[^/]+)\/(.*)/.exec(path) ?? [];
    const repository = found(visible.find(({ owner, name }) => `${owner}/${name}` === fullName));
    const route = `${method} ${rest}`;
    const { pattern, handle } = found(ROUTES.find((each) => each.pattern.test(route)));
    const id = decodeURIComponent(pattern.exec(route)?.[1] ?? "");
    return handle({
      account,
      archives: this.archives,
      repository,
      url,
      id,
      body: body as never,
      nextId: () => ++this.lastId,
    });
  }
}
