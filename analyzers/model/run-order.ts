import { type Initializer, isStatic, type Member, type Routine } from "../code/declarations.ts";
import { groupBy } from "../collections.ts";
import type { TypeModel } from "./type-model.ts";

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

function baseIndexOf({ target }: Initializer, { declaration: { bases } }: TypeModel): number | undefined {
  const matching = bases.filter((base) => base.type.name === target.name);
  const base = matching.length > 1 ? matching.find((each) => each.type.key === target.key) : matching[0];
  return base && bases.indexOf(base);
}

/** Where an entry runs: virtual bases, other bases, then members, each in the order of declaration. */
export function rankOf(initializer: Initializer, type: TypeModel): number | undefined {
  const member = initializedMember(initializer, type);
  if (member) return type.positionOf(member);
  const { bases } = type.declaration;
  const index = baseIndexOf(initializer, type);
  return index === undefined ? undefined : index - bases.length * (bases[index]?.isVirtual ? 2 : 1);
}

export function inRunOrder(initializers: readonly Initializer[], type: TypeModel | undefined): readonly Initializer[] {
  if (!type || initializers.length < 2) return initializers;
  const rank = (initializer: Initializer): number => rankOf(initializer, type) ?? -0.5;
  return initializers.toSorted((a, b) => rank(a) - rank(b));
}

/** One step before a constructor's body. With neither member nor base, it runs another constructor, or a C# base's. */
export interface RunStage {
  /** Absent where the text leaves the step to the compiler. */
  initializer: Initializer | undefined;
  member: Member | undefined;
  /** The index of a C++ base. */
  base: number | undefined;
}

/** All that runs before a constructor's body, in order. */
export function stagesOf(routine: Routine, type: TypeModel | undefined): RunStage[] {
  const none = { initializer: undefined, member: undefined, base: undefined };
  const { initializers } = routine;
  if (!type || delegationOf(routine)) return initializers.map((initializer) => ({ ...none, initializer }));
  if (type.language === "csharp") {
    const initialized = type.members.filter((member) => member.value && isStatic(member) === isStatic(routine));
    const chain = isStatic(routine) ? [] : [{ ...none, initializer: initializers[0] }];
    return [...initialized.map((member) => ({ ...none, member })), ...chain];
  }
  const entries = groupBy(initializers, (each) => initializedMember(each, type) ?? baseIndexOf(each, type));
  const stages = (part: Member | number, stage: Partial<RunStage>): RunStage[] =>
    (entries.get(part) ?? [undefined]).map((initializer) => ({ ...none, ...stage, initializer }));
  const { bases } = type.declaration;
  const virtualFirst = [...bases.keys()].sort((a, b) => Number(bases[b]?.isVirtual) - Number(bases[a]?.isVirtual));
  return [
    ...virtualFirst.flatMap((base) => stages(base, { base })),
    ...(entries.get(undefined) ?? []).map((initializer) => ({ ...none, initializer })),
    ...type.state.flatMap((member) => stages(member, { member })),
  ];
}

/** A qualifier names the type itself or one of its direct bases. */
export function namesLineage(type: TypeModel, name: string | undefined): boolean {
  return name === type.name || type.declaration.bases.some((base) => base.type.name === name);
}
