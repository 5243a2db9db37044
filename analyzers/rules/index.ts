import type { Rule } from "../rule.ts";
import { recordParameterIgnored } from "./record-parameter-ignored.ts";
import { selfAssignment } from "./self-assignment.ts";
import { selfInitialization } from "./self-initialization.ts";
import { shadowedMemberWrite } from "./shadowed-member-write.ts";
import { uninitializedMember } from "./uninitialized-member/index.ts";
import { unusedParameter } from "./unused-parameter.ts";

/** The most specific first: a mistake is reported by the first rule that explains it. */
export const RULES: readonly Rule[] = [
  selfInitialization,
  selfAssignment,
  shadowedMemberWrite,
  recordParameterIgnored,
  unusedParameter,
  uninitializedMember,
];
