import { counted } from "./markdown/text.ts";

const DAY = 86_400;
const UNITS: [name: string, seconds: number][] = [
  ["year", 365 * DAY],
  ["month", 30 * DAY],
  ["day", DAY],
  ["hour", 3600],
  ["minute", 60],
];

/** In its largest whole unit, such as "3 days". */
export function formatDuration(seconds: number): string {
  const [name, size] = UNITS.find(([, unit]) => seconds >= unit) ?? ["second", 1];
  return counted(Math.floor(Math.max(0, seconds) / size), name);
}
