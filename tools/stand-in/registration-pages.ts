/** The pages of GitHub that a browser passes through to register an App from a manifest, and to install it. */
import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";

interface Manifest {
  name: string;
  url: string;
  redirect_url: string;
  setup_url?: string;
  hook_attributes: { url: string };
  default_permissions: Record<string, string>;
}

const NEW_APP = /^POST (?:\/organizations\/([\w-]+))?\/settings\/apps\/new$/;

function show(response: ServerResponse, status: number, title: string, action?: string): void {
  const form = action ? `<form method="post" action="${action}"><button>${title}</button></form>` : "";
  response.writeHead(status, { "content-type": "text/html; charset=utf-8" });
  response.end(
    `<!doctype html><title>Stand-in for GitHub</title><link rel="icon" href="data:,"><h1>${title}</h1>${form}`,
  );
}

export class RegistrationPages {
  /** What was last submitted. With no organization the App is a personal one. */
  submitted: { organization: string | undefined; manifest: Manifest } | undefined;
  isInstalled = false;

  /** Resolves to whether the request was for one of these pages. */
  async serve(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
    const route = `${request.method} ${request.url}`;
    const newApp = NEW_APP.exec(route);
    const manifest = this.submitted?.manifest;
    if (newApp) this.submit(newApp[1], await text(request), response);
    else if (manifest && route === "POST /settings/apps") {
      response.writeHead(302, { location: `${manifest.redirect_url}?code=${randomBytes(20).toString("hex")}` }).end();
    } else if (/^GET \/apps\/[\w-]+\/installations\/new$/.test(route)) show(response, 200, "Install", "/installations");
    else if (route === "POST /installations") {
      this.isInstalled = true;
      if (!manifest?.setup_url) show(response, 200, "Installed");
      else response.writeHead(302, { location: `${manifest.setup_url}?installation_id=1&setup_action=install` }).end();
    } else return false;
    return true;
  }

  private submit(organization: string | undefined, form: string, response: ServerResponse): void {
    try {
      const manifest: Manifest = JSON.parse(new URLSearchParams(form).get("manifest") ?? "");
      for (const url of [manifest.url, manifest.redirect_url, manifest.hook_attributes.url]) new URL(url);
      this.submitted = { organization, manifest };
      show(response, 200, `Create GitHub App for ${organization ?? "you"}`, "/settings/apps");
    } catch {
      show(response, 422, "Invalid GitHub App configuration");
    }
  }
}
