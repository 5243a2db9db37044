/** The home page of a running App, on which a new user can see that it works. */
import { RULES } from "../../../analyzers/rules/index.ts";
import { manifest } from "../../files/assets.ts";
import { formatDuration } from "../duration.ts";
import { ruleTables } from "../manual/rule-page.ts";
import { alert, layout } from "./layout.ts";
import { escapeHtml, renderMarkdown } from "./markdown.ts";

export interface Webhooks {
  last: { event: string; at: Date } | undefined;
  /** The latest message from the channel was not signed with the App's secret. */
  isSignatureWrong: boolean;
  channel: { host: string; problem: string | undefined } | undefined;
}

export interface Home {
  /** Absent where GitHub did not answer. */
  installUrl: string | undefined;
  isInstalled: boolean;
  webhooks: Webhooks;
}

function lastWebhook({ last }: Webhooks): string {
  if (!last) return "No webhook has come since ctorlint started. Open or update a pull request, then reload this page.";
  const age = formatDuration((Date.now() - last.at.getTime()) / 1000);
  return `The last webhook came <time datetime="${last.at.toISOString()}">${age} ago</time>: <code>${escapeHtml(last.event)}</code>.`;
}

function webhooksHtml(webhooks: Webhooks): string[] {
  const { channel, isSignatureWrong } = webhooks;
  const connected = channel ? `<p>Webhooks arrive through a channel on ${escapeHtml(channel.host)}.</p>` : "";
  const wrongSecret = "A webhook was refused for its signature. Check that WEBHOOK_SECRET is the App's webhook secret.";
  return [
    channel?.problem ? alert(channel.problem) : connected,
    `<p>${lastWebhook(webhooks)}</p>`,
    isSignatureWrong ? alert(wrongSecret) : "",
  ];
}

function installationHtml({ installUrl, isInstalled }: Home): string[] {
  const label = isInstalled ? "Add repositories" : "Install on GitHub";
  return [
    isInstalled ? "<p><strong>Installed.</strong> Look for its check on your open pull requests.</p>" : "",
    installUrl
      ? `<p><a role="button" href="${escapeHtml(installUrl)}">${label}</a></p>`
      : alert("GitHub did not tell the address for installing. Reload this page to ask again."),
  ];
}

export function homeHtml(home: Home): string {
  const { version, description } = manifest();
  const parts = [
    "<h1>ctorlint</h1>",
    `<p>${escapeHtml(description)}. It needs no build and no configuration, comments only on what a pull request introduced, and offers the fix as a suggestion.</p>`,
    "<article>",
    `<p role="status">Version ${escapeHtml(version)} is running.</p>`,
    ...webhooksHtml(home.webhooks),
    ...installationHtml(home),
    "</article>",
    renderMarkdown(ruleTables(RULES, (name) => `rules/${name}`)),
  ];
  return layout("ctorlint", "./", parts.join("\n"));
}
