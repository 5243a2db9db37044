/** The pages of an App that is yet to be registered. */
import { alert, layout } from "./layout.ts";
import { escapeHtml } from "./markdown.ts";

export interface Registration {
  manifest: { description: string; hook_attributes: { url: string }; default_permissions: Record<string, string> };
  personalUrl: string;
  /** One that the settings name. */
  organization: { name: string; url: string } | undefined;
  isWebhookReachable: boolean;
  /** Why the webhook channel does not work. */
  channelProblem?: string;
}

/** JSON that can stand between single quotes. */
function toAttributeJson(value: object): string {
  return JSON.stringify(value).replace(/['&<>]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
}

function webhookNotices({ manifest, isWebhookReachable, channelProblem }: Registration, whenReachable: string): string {
  const url = `<code>${escapeHtml(manifest.hook_attributes.url)}</code>`;
  const address = isWebhookReachable
    ? `<p>${whenReachable} ${url}.</p>`
    : `<p role="alert">GitHub cannot send webhooks to ${url}. Open this page at the server's public address, or start ctorlint with <code>WEBHOOK_PROXY_URL</code> set to a channel.</p>`;
  return (channelProblem ? alert(`${channelProblem} Reload this page to check again.`) : "") + address;
}

/** Each choice is a whole manifest, so that the form needs no script. */
function accessChoices({ manifest }: Registration): string {
  const writing = { ...manifest, default_permissions: { ...manifest.default_permissions, contents: "write" } };
  return `<fieldset>
<label><input type="radio" name="manifest" value='${toAttributeJson(manifest)}' checked> <strong>Read your code</strong>
<small>ctorlint comments, and you apply a suggestion with one click. A fix outside the pull request's diff is shown for you to copy.</small></label>
<label><input type="radio" name="manifest" value='${toAttributeJson(writing)}'> <strong>Read your code, and commit fixes</strong> (Contents: write)
<small>A fix outside the diff takes one click too: ctorlint commits it when someone with write access asks. It also resolves its threads once they are fixed.</small></label>
</fieldset>`;
}

function accountChoices({ organization, personalUrl }: Registration): string {
  const forOrganization = organization
    ? `<button type="submit">Register for ${escapeHtml(organization.name)}</button>`
    : `<label>For an organization, give its name as it stands in its address on GitHub:
<input name="organization" required pattern="\\s*@?[\\w\\-]+\\s*" autocapitalize="none" spellcheck="false"></label>
<button type="submit">Register for the organization</button>`;
  return `${forOrganization}
<button type="submit" formaction="${escapeHtml(personalUrl)}" formnovalidate>Register for my account</button>`;
}

export function registrationHtml(registration: Registration): string {
  const body = `<h1>Register ctorlint</h1>
<p>${escapeHtml(registration.manifest.description)}</p>
${webhookNotices(registration, "Webhooks will go to")}
<form method="post" action="${escapeHtml(registration.organization?.url ?? "probot/organization")}">
<h2>1. What may it do?</h2>
${accessChoices(registration)}
<h2>2. Who owns the repositories?</h2>
<p>The App is private, so it works only for the account that registers it. GitHub asks for a name that no other App has, and then for the repositories. ctorlint saves the credentials in <code>.env</code> and starts reviewing.</p>
${accountChoices(registration)}
</form>
<p>Or <a href="probot/import">use an App that is already registered</a>.</p>`;
  return layout("Register ctorlint", "./", body);
}

/** `problem` is why the form was refused. */
export function importHtml(registration: Registration, appsUrl: string, problem?: string): string {
  const body = `<h1>Use an App that is already registered</h1>
${webhookNotices(registration, `In <a href="${escapeHtml(appsUrl)}">the App's settings on GitHub</a>, set its webhook URL to`)}
${problem ? alert(problem) : ""}
<form method="post" enctype="multipart/form-data">
<label>App ID <input name="appId" required inputmode="numeric"></label>
<label>Webhook secret <input name="webhook_secret" type="password" required autocomplete="off"></label>
<label>Private key, the <code>.pem</code> file from that page <input name="pem" type="file" accept=".pem" required></label>
<button type="submit">Submit</button>
</form>
<p>ctorlint asks GitHub whether the ID and the key belong together, saves them in <code>.env</code> and starts reviewing.</p>`;
  return layout("Use a registered App · ctorlint", "../", body);
}

export function registrationFailureHtml(message: string): string {
  const body = `<h1>Registration did not finish</h1>
${alert(message)}
<p><a href="../probot">Back to the start</a></p>`;
  return layout("Registration did not finish", "../", body);
}
