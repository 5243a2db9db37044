import type { Rule } from "../../rule.ts";
import { attributeArgumentAccessor } from "./attribute-argument-accessor.ts";
import { emptyInitializer } from "./empty-initializer.ts";
import { initializerOverridesArgument } from "./initializer-overrides-argument.ts";
import { longArgumentList } from "./long-argument-list.ts";
import { memberNaming } from "./member-naming.ts";
import { memberWithoutDefault } from "./member-without-default.ts";
import { messageAsParameterName } from "./message-as-parameter-name.ts";
import { overwrittenInitializer } from "./overwritten-initializer.ts";
import { parameterShadowsMember } from "./parameter-shadows-member.ts";
import { preferAutoProperty } from "./prefer-auto-property.ts";
import { preferMemberInitializer } from "./prefer-member-initializer.ts";
import { preferNameof } from "./prefer-nameof.ts";
import { preferObjectInitializer } from "./prefer-object-initializer.ts";
import { preferPrimaryConstructor } from "./prefer-primary-constructor.ts";
import { preferReadonly } from "./prefer-readonly.ts";
import { publicBackingField } from "./public-backing-field.ts";
import { rawOwningMember } from "./raw-owning-member.ts";
import { repeatedComputedProperty } from "./repeated-computed-property.ts";
import { reservedIdentifier } from "./reserved-identifier.ts";

/** Off until a team asks for them. As with the default rules, an earlier one speaks first. */
export const ADVICE: readonly Rule[] = [
  memberWithoutDefault,
  parameterShadowsMember,
  reservedIdentifier,
  memberNaming,
  rawOwningMember,
  preferMemberInitializer,
  publicBackingField,
  attributeArgumentAccessor,
  preferAutoProperty,
  preferReadonly,
  overwrittenInitializer,
  initializerOverridesArgument,
  preferObjectInitializer,
  emptyInitializer,
  preferPrimaryConstructor,
  longArgumentList,
  repeatedComputedProperty,
  preferNameof,
  messageAsParameterName,
];
