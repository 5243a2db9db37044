import { memoize } from "../../collections.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { type Unset, unsetMembersOf } from "../../table/unset.ts";
import { weighCpp } from "./unset-cpp.ts";
import { weighCSharp } from "./unset-csharp.ts";
import type { Verdict } from "./verdict.ts";

/** Each member that a constructor leaves unset, with what the code shows of it. */
export const weighedMembersOf: (type: TypeModel) => (Unset & { verdict: Verdict })[] = memoize((type) =>
  unsetMembersOf(type).map((unset) => ({
    ...unset,
    verdict: type.language === "cpp" ? weighCpp(unset, type) : weighCSharp(unset, type),
  })),
);
