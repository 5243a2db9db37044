/** The pages of an App that is yet to be registered. */
import { layout } from "./layout.ts";
import { escapeHtml } from "./markdown.ts";

export interface Registration {
  manifest: { description: string; hook_attributes: { url: string } };
  personalUrl: string;
  /** One that the settings name. */
  organization: { name: string; url: string } | undefined;
  isWebhookReachable: boolean;
}

/** JSON that can stand between single quotes. */
function toAttributeJson(value: object): string {
  return JSON.stringify(value).replace(/['&<>]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
}

export function registrationHtml({ manifest, personalUrl, organization, isWebhookReachable }: Registration): string {
  const form = (action: string, fields: string): string => `<form method="post" action="${escapeHtml(action)}">
<input type="hidden" name="manifest" value='${toAttributeJson(manifest)}'>
${fields}
</form>`;
  const organizationForm = organization
    ? form(organization.url, `<button type="submit">Register for ${escapeHtml(organization.name)}</button>`)
    : form(
        "probot/organization",
        `<label>Its name, as in its address on GitHub
<input name="organization" required pattern="\\s*@?[\\w\\-]+\\s*" autocapitalize="none" spellcheck="false"></label>
<button type="submit">Register for the organization</button>`,
      );
  const webhookUrl = `<code>${escapeHtml(manifest.hook_attributes.url)}</code>`;
  const body = `<h1>Register ctorlint</h1>
<p>${escapeHtml(manifest.description)}</p>
<p>The App is private, so <strong>choose the account that owns the repositories</strong>. GitHub asks for a name that no other App has, and then for the repositories. ctorlint saves the credentials in <code>.env</code> and starts reviewing.</p>
${
  isWebhookReachable
    ? `<p>Webhooks will go to ${webhookUrl}.</p>`
    : `<p role="alert">GitHub cannot send webhooks to ${webhookUrl}. Open this page at the server's public address, or start it with <code>WEBHOOK_PROXY_URL</code> set.</p>`
}
<h2>An organization</h2>
${organizationForm}
<h2>Your personal account</h2>
${form(personalUrl, '<button type="submit">Register for my account</button>')}
<p>Or <a href="probot/import">use an App that is already registered</a>.</p>`;
  return layout("Register ctorlint", "./", body);
}

export function registrationFailureHtml(message: string): string {
  const body = `<h1>Registration did not finish</h1>
<p role="alert">${escapeHtml(message)}</p>
<p><a href="../probot">Back to the start</a></p>`;
  return layout("Registration did not finish", "../", body);
}
