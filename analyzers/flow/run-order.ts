import type { Initializer, Member, Routine } from "../code/declarations.ts";
import type { TypeModel } from "../model/type-model.ts";

/** The member that an initializer-list entry sets. Other entries construct a base, or delegate. */
export function initializedMember({ target }: Initializer, type: TypeModel | undefined): Member | undefined {
  return type?.language === "cpp" && target.path.length === 1 ? type.ownMember(target.name) : undefined;
}

/** The `this(...)` call, or C++'s delegation to another constructor. */
export function delegationOf({ initializers, name, file }: Routine): Initializer | undefined {
  const [first] = initializers;
  if (first?.target.name === "this") return first;
  return file.language === "cpp" && initializers.length === 1 && first?.target.name === name ? first : undefined;
}

/** Where an entry runs: virtual bases, other bases, then members, each in the order of declaration. */
export function rankOf(initializer: Initializer, type: TypeModel): number | undefined {
  const member = initializedMember(initializer, type);
  if (member) return type.positionOf(member);
  const { bases } = type.declaration;
  const matching = bases.filter((base) => base.type.name === initializer.target.name);
  const base = matching.length > 1 ? matching.find((each) => each.type.key === initializer.target.key) : matching[0];
  return base && bases.indexOf(base) - bases.length * (base.isVirtual ? 2 : 1);
}

export function inRunOrder(initializers: readonly Initializer[], type: TypeModel | undefined): readonly Initializer[] {
  if (!type || initializers.length < 2) return initializers;
  const rank = (initializer: Initializer): number => rankOf(initializer, type) ?? -0.5;
  return initializers.toSorted((a, b) => rank(a) - rank(b));
}
