import type { Rule } from "../rule.ts";
import { ADVICE } from "./advice/index.ts";
import { chainSkipsConstructor } from "./chain-skips-constructor.ts";
import { changedStartingValue } from "./changed-starting-value.ts";
import { copySharesState } from "./copy-shares-state/index.ts";
import { copySkipsBase } from "./copy-skips-base.ts";
import { copySkipsMember } from "./copy-skips-member/index.ts";
import { danglingMember } from "./dangling-member/index.ts";
import { destructionOrder } from "./destruction-order/index.ts";
import { destructorSkipsMember } from "./destructor-skips-member.ts";
import { discardedConstructorCall } from "./discarded-constructor-call.ts";
import { disposeMismatch } from "./dispose-mismatch/index.ts";
import { duplicateAssignment } from "./duplicate-assignment/index.ts";
import { initializerOrder } from "./initializer-order.ts";
import { leakyConstructor } from "./leaky-constructor.ts";
import { mismatchedAssignment } from "./mismatched-assignment/index.ts";
import { misplacedStatic } from "./misplaced-static.ts";
import { missingParameterlessConstructor } from "./missing-parameterless-constructor/index.ts";
import { nullNestedInitializer } from "./null-nested-initializer/index.ts";
import { primaryParameterCaptured } from "./primary-parameter-captured.ts";
import { recordParameterIgnored } from "./record-parameter-ignored.ts";
import { recursiveProperty } from "./recursive-property.ts";
import { resetSkipsMember } from "./reset-skips-member.ts";
import { reversedAssignment } from "./reversed-assignment.ts";
import { selfAssignment } from "./self-assignment.ts";
import { selfInitialization } from "./self-initialization.ts";
import { shadowedMemberWrite } from "./shadowed-member-write.ts";
import { staleParameterRead } from "./stale-parameter-read.ts";
import { swappedArguments } from "./swapped-arguments/index.ts";
import { thisEscapes } from "./this-escapes/index.ts";
import { uninitializedMember } from "./uninitialized-member/index.ts";
import { unsafeAssignment } from "./unsafe-assignment/index.ts";
import { unsafeMemset } from "./unsafe-memset/index.ts";
import { unusedParameter } from "./unused-parameter/index.ts";
import { useAfterMove } from "./use-after-move/index.ts";
import { useBeforeInit } from "./use-before-init/index.ts";
import { virtualCall } from "./virtual-call/index.ts";
import { wrongBackingField } from "./wrong-backing-field.ts";
import { wrongDelete } from "./wrong-delete.ts";
import { wrongNullGuard } from "./wrong-null-guard/index.ts";

/** The most specific first: a mistake is reported by the first rule that explains it. */
export const RULES: readonly Rule[] = [
  discardedConstructorCall,
  selfInitialization,
  selfAssignment,
  recursiveProperty,
  reversedAssignment,
  shadowedMemberWrite,
  danglingMember,
  useAfterMove,
  useBeforeInit,
  recordParameterIgnored,
  wrongBackingField,
  duplicateAssignment,
  mismatchedAssignment,
  copySkipsMember,
  copySkipsBase,
  copySharesState,
  unsafeAssignment,
  wrongDelete,
  destructorSkipsMember,
  disposeMismatch,
  destructionOrder,
  unsafeMemset,
  thisEscapes,
  swappedArguments,
  staleParameterRead,
  initializerOrder,
  virtualCall,
  leakyConstructor,
  primaryParameterCaptured,
  nullNestedInitializer,
  missingParameterlessConstructor,
  chainSkipsConstructor,
  wrongNullGuard,
  unusedParameter,
  misplacedStatic,
  changedStartingValue,
  uninitializedMember,
  resetSkipsMember,
  ...ADVICE,
];
