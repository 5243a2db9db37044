import { languageOf } from "../../analyzers/language.ts";
import type { Placed } from "../review/result.ts";

/** The finding's type as its language writes it. An owner has dots in both. */
export function typeName({ owner, path }: Pick<Placed, "owner" | "path">): string {
  return languageOf(path) === "cpp" ? owner.replace(/\b\.\b/g, "::") : owner;
}
