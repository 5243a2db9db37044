import { innerScope } from "../code/build.ts";
import type { TypeRef } from "../code/code.ts";
import {
  type BaseRef,
  isStatic,
  type Member,
  type Parameter,
  type Routine,
  type SourceFile,
  type TypeDeclaration,
} from "../code/declarations.ts";
import { groupBy, isDefined, lazy, only } from "../collections.ts";
import { generatedNameOf, OBSERVABLE } from "../csharp/frameworks.ts";
import { folderOf, type Language } from "../language.ts";
import type { CppLookup } from "../lookup/cpp.ts";
import type { Files } from "../lookup/files.ts";
import { type Definition, declaredIn, type Lookup, type Parts, type Site } from "../lookup/lookup.ts";

const MAX_ANCESTORS = 32;

export interface Base extends BaseRef {
  model: TypeModel | undefined;
}

/** A type after its aliases are followed. */
export interface Resolved {
  type: TypeRef;
  /** Absent for built-in types and for those that are not in sight. */
  model: TypeModel | undefined;
}

/** What lies around a type: the rest of its repository. */
export interface Surroundings {
  readonly files: Files;
  readonly cpp: CppLookup;
  lookupFor(file: SourceFile): Lookup;
  model(declaration: TypeDeclaration): TypeModel;
  resolve(type: TypeRef, from: Site): Resolved;
}

export function signatureOf(routine: Routine): string {
  return routine.parameters.map(({ type }) => type.key + (type.shape === "rvalue" ? "&&" : "")).join(",");
}

/** How a finding names the routine that it stands in. */
export function contextOf(routine: Routine | undefined): string {
  return routine ? `${routine.name}(${signatureOf(routine)})` : "";
}

/** A definition with what only its prototype says: defaults, visibility, `virtual`, `static`. */
function withPrototype(definition: Routine, prototype: Routine): Routine {
  return {
    ...definition,
    visibility: prototype.visibility,
    modifiers: new Set([...prototype.modifiers, ...definition.modifiers]),
    prototype,
    parameters: definition.parameters.map((parameter, index) => ({
      ...parameter,
      optional: prototype.parameters[index]?.optional ?? false,
    })),
  };
}

function joinRoutines({ declarations, outOfLine }: Parts): Routine[] {
  const declared = declarations.flatMap((declaration) => declaration.routines);
  if (outOfLine.length === 0) return declared;
  const overloads = groupBy(
    declared.filter((each) => !each.bodySpan),
    (each) => `${each.name}/${each.parameters.length}`,
  );
  const defined = new Set<Routine>();
  const definitions = outOfLine.map((definition) => {
    const candidates = overloads.get(`${definition.name}/${definition.parameters.length}`) ?? [];
    const alike = candidates.filter((each) => signatureOf(each) === signatureOf(definition));
    const sameConstness = alike.find((each) => each.modifiers.has("const") === definition.modifiers.has("const"));
    const prototype = sameConstness ?? only(alike) ?? only(candidates);
    if (!prototype) return definition;
    defined.add(prototype);
    return withPrototype(definition, prototype);
  });
  return [...declared.filter((each) => !defined.has(each)), ...definitions];
}

/** A type with all of its parts: header and sources in C++, partial declarations in C#. */
export class TypeModel {
  readonly declaration: TypeDeclaration;
  readonly project: Surroundings;
  readonly name: string;
  readonly language: Language;
  private readonly parts = lazy(() => this.project.lookupFor(this.declaration.file).parts(this.declaration));
  private readonly allMembers = lazy(() => {
    const members = this.declarations.flatMap((declaration) => declaration.members);
    const explicit = new Set(members.filter((member) => !member.positional).map((member) => member.name));
    return members.filter((member) => !member.positional || !explicit.has(member.name));
  });
  private readonly allState = lazy(() => this.members.filter((member) => member.stored && !isStatic(member)));
  private readonly membersByName = lazy(() =>
    groupBy(
      this.members.filter((member) => !member.modifiers.has("explicit")),
      (member) => member.name,
    ),
  );
  private readonly observables = lazy(() => {
    const fields = this.members.filter(({ attributes }) => attributes.includes(OBSERVABLE));
    return new Map(fields.map((member) => [generatedNameOf(member.name), member]));
  });
  private readonly positions = lazy(() => new Map(this.members.map((member, index) => [member, index])));
  private readonly allRoutines = lazy(() => joinRoutines(this.parts()));
  private readonly allConstructors = lazy(() =>
    this.routines.filter((each) => each.form === "constructor" && !isStatic(each)),
  );
  private readonly primaryParameters = lazy(() =>
    groupBy(this.primaryConstructor?.parameters ?? [], ({ name }) => name),
  );
  private readonly methodsByName = lazy(() =>
    groupBy(
      this.routines.filter((each) => each.form === "method"),
      (each) => each.name,
    ),
  );
  private readonly directBases = lazy(() =>
    this.declarations.flatMap((declaration) =>
      declaration.bases.map((base): Base => {
        const isParameter = declaration.typeParameters.includes(base.type.name);
        const model = isParameter ? undefined : this.project.resolve(base.type, declaration).model;
        return { ...base, model: model === this ? undefined : model };
      }),
    ),
  );
  private readonly allAncestors = lazy(() => {
    const found = new Set<TypeModel>([this]);
    for (const type of found) {
      if (found.size > MAX_ANCESTORS) break;
      for (const { model } of type.bases) if (model) found.add(model);
    }
    return [...found].slice(1);
  });

  constructor(declaration: TypeDeclaration, project: Surroundings) {
    this.declaration = declaration;
    this.project = project;
    this.name = declaration.name;
    this.language = declaration.file.language;
  }

  /** Stable under reformatting and moves, and different for namesakes in two namespaces. */
  get qualifiedName(): string {
    const { scope, specialization, typeParameters } = this.declaration;
    const suffix =
      this.language === "csharp" && typeParameters.length > 0
        ? `\`${typeParameters.length}`
        : specialization && `<${specialization}>`;
    return [...scope.filter((segment) => !segment.startsWith("@")), this.name].join(".") + suffix;
  }

  get declarations(): TypeDeclaration[] {
    return this.language === "cpp" ? [this.declaration] : this.parts().declarations;
  }

  /** A part of it may lie in a folder that was not searched. */
  get mayHaveDistantPart(): boolean {
    if (!this.has("partial") || this.parts().areAll) return false;
    return this.declarations.some(({ file }) => this.project.files.index.hasSubfolders(folderOf(file.path)));
  }

  get faulty(): boolean {
    return this.declarations.some((declaration) => declaration.faulty);
  }

  get members(): Member[] {
    return this.allMembers();
  }

  /** The members that each object holds. */
  get state(): Member[] {
    return this.allState();
  }

  get routines(): Routine[] {
    return this.allRoutines();
  }

  get constructors(): Routine[] {
    return this.allConstructors();
  }

  get primaryConstructor(): Routine | undefined {
    return this.language === "csharp" ? this.constructors.find((each) => each.primary) : undefined;
  }

  /** In C#, only the base class: interfaces hold no state and run no constructor. */
  get bases(): Base[] {
    if (this.language === "cpp") return this.directBases();
    const isClass = ({ type, model }: Base): boolean =>
      model ? model.declaration.form === "class" : !/^I[A-Z](?!\w*Exception$)/.test(type.name);
    return this.declarations.some(({ bases }) => bases[0] && !/^I[A-Z][a-z]/.test(bases[0].type.name))
      ? this.directBases().filter(isClass).slice(0, 1)
      : [];
  }

  get ancestors(): TypeModel[] {
    return this.allAncestors();
  }

  /** Some ancestor is out of sight, so a name that resolves to nothing may still be inherited. */
  get hasUnknownBase(): boolean {
    return [this, ...this.ancestors].some((type) => type.bases.some((base) => !base.model));
  }

  has(modifier: string): boolean {
    return this.declarations.some((declaration) => declaration.modifiers.has(modifier));
  }

  owns(member: Member): boolean {
    return this.positions().has(member);
  }

  /** A member's place in the order of declaration. */
  positionOf(member: Member): number {
    return this.positions().get(member) ?? -1;
  }

  primaryParameter(name: string): Parameter | undefined {
    return this.primaryParameters().get(name)?.[0];
  }

  ownMember(name: string): Member | undefined {
    return this.membersByName().get(name)?.[0] ?? this.observables().get(name);
  }

  inheritedMember(name: string): Member | undefined {
    return this.ancestors
      .map((type) => type.ownMember(name))
      .find((member) => isDefined(member) && member.visibility !== "private");
  }

  member(name: string): Member | undefined {
    return this.ownMember(name) ?? this.inheritedMember(name);
  }

  /** This type or the ancestor that declares a member. */
  declarerOf(member: Member): TypeModel {
    return this.owns(member) ? this : (this.ancestors.find((type) => type.owns(member)) ?? this);
  }

  /** The type or alias of a name that it declares or inherits. */
  nested(name: string): Definition | undefined {
    const own = declaredIn(this.declaration, name);
    const inherited = (): Definition[] | undefined =>
      this.ancestors.map(({ declaration }) => declaredIn(declaration, name)).find((found) => found.length > 0);
    return only(own.length > 0 ? own : inherited());
  }

  methods(name: string): Routine[] {
    return this.methodsByName().get(name) ?? [];
  }

  /** Resolves a type as written inside this one. */
  resolve(type: TypeRef, file = this.declaration.file): Resolved {
    if (this.declaration.typeParameters.includes(type.path[0] ?? "")) return { type, model: undefined };
    return this.project.resolve(type, { file, scope: innerScope(this.declaration) });
  }
}
