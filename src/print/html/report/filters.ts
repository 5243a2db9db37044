import { groupBy } from "../../../../analyzers/collections.ts";
import { compareText } from "../../../review/result.ts";
import type { Card } from "./card.ts";
import { plain } from "./text.ts";

const DEEPEST_FOLDER = 4;
const STATUS_NAMES: Record<string, string> = {
  fixed: "Fixed later",
  open: "Still in the code",
  removed: "Code removed",
  unknown: "Not known",
};

/** The form is hidden until this runs, so that a viewer without scripts shows no dead controls. */
export const FILTER_SCRIPT = `
const form = document.querySelector("form");
const cards = [...document.querySelectorAll("article")];
function filter() {
  const { rule, folder, status } = Object.fromEntries(new FormData(form));
  for (const card of cards) {
    const own = card.dataset;
    card.hidden = (rule && own.rule !== rule) || (status && own.status !== status) || !own.path.startsWith(folder);
  }
  const findings = cards.filter((card) => !card.closest("details"));
  form.querySelector("output").value = "Showing " + findings.filter((card) => !card.hidden).length + " of " + findings.length;
}
form.hidden = false;
form.addEventListener("change", filter);
addEventListener("pageshow", filter);
`;

function foldersOf(path: string): string[] {
  return [...path.matchAll(/\//g)].slice(0, DEEPEST_FOLDER).map(({ index }) => path.slice(0, index + 1));
}

/** `values` has one entry for each card that an option keeps. */
function select(name: string, all: string, values: readonly string[], names: Record<string, string> = {}): string {
  const options = [...groupBy(values, (value) => value)]
    .sort(([a], [b]) => compareText(a, b))
    .map(
      ([value, { length }]) => `<option value="${plain(value)}">${plain(names[value] ?? value)} (${length})</option>`,
    );
  return `<select name="${name}" aria-label="Filter by ${name}"><option value="">${all}</option>${options.join("")}</select>`;
}

export function filtersHtml(cards: readonly Card[]): string {
  const rules = cards.map(({ finding }) => finding.rule);
  const folders = cards.flatMap(({ finding }) => foldersOf(finding.path));
  const statuses = cards.flatMap(({ past }) => past?.status ?? []);
  const controls = [
    select("rule", "Every rule", rules),
    select("folder", "Every folder", folders),
    statuses.length > 0 ? select("status", "Fixed or not", statuses, STATUS_NAMES) : "",
  ];
  return `<form hidden>${controls.join("")}<output></output></form>`;
}
