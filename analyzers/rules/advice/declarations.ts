import type { Rule } from "../../rule.ts";
import { attributeArgumentAccessor } from "./attribute-argument-accessor.ts";
import { memberNaming } from "./member-naming.ts";
import { parameterShadowsMember } from "./parameter-shadows-member.ts";
import { preferAutoProperty } from "./prefer-auto-property.ts";
import { preferMemberInitializer } from "./prefer-member-initializer.ts";
import { preferReadonly } from "./prefer-readonly.ts";
import { publicBackingField } from "./public-backing-field.ts";
import { rawOwningMember } from "./raw-owning-member.ts";
import { reservedIdentifier } from "./reserved-identifier.ts";

export const DECLARATION_ADVICE: readonly Rule[] = [
  parameterShadowsMember,
  reservedIdentifier,
  memberNaming,
  rawOwningMember,
  preferMemberInitializer,
  publicBackingField,
  attributeArgumentAccessor,
  preferAutoProperty,
  preferReadonly,
];
