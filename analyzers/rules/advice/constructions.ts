import type { Rule } from "../../rule.ts";
import { emptyInitializer } from "./empty-initializer.ts";
import { initializerOverridesArgument } from "./initializer-overrides-argument.ts";
import { longArgumentList } from "./long-argument-list.ts";
import { overwrittenInitializer } from "./overwritten-initializer.ts";
import { preferNameof } from "./prefer-nameof.ts";
import { preferObjectInitializer } from "./prefer-object-initializer.ts";
import { preferPrimaryConstructor } from "./prefer-primary-constructor.ts";
import { repeatedComputedProperty } from "./repeated-computed-property.ts";

export const CONSTRUCTION_ADVICE: readonly Rule[] = [
  overwrittenInitializer,
  initializerOverridesArgument,
  preferObjectInitializer,
  emptyInitializer,
  preferPrimaryConstructor,
  longArgumentList,
  repeatedComputedProperty,
  preferNameof,
];
