import { namedType, type TypeRef } from "../code/code.ts";
import type { SourceFile, TypeDeclaration } from "../code/declarations.ts";
import { boundedCache, cached } from "../collections.ts";
import { CppLookup } from "../lookup/cpp.ts";
import { CSharpLookup } from "../lookup/csharp.ts";
import type { Files } from "../lookup/files.ts";
import { type Definition, declaredIn, definitionsOf, isAlias, type Lookup, type Site } from "../lookup/lookup.ts";
import { type Resolved, type Surroundings, TypeModel } from "./type-model.ts";

const MAX_ALIAS_CHAIN = 8;
const MAX_CACHED_LOOKUPS = 2_000;

interface Found {
  definition?: Definition | undefined;
  /** The name, in full where the lookup could tell it. */
  path: string[];
}

/** One version of a repository, as types and routines. Everything is worked out on first use. */
export class Project implements Surroundings {
  readonly files: Files;
  readonly cpp: CppLookup;
  private readonly csharp: CSharpLookup;
  private readonly definitions = boundedCache<Found>(MAX_CACHED_LOOKUPS);
  private readonly models = new WeakMap<TypeDeclaration, TypeModel>();
  /** The classes whose bases are being searched. */
  private readonly entered = new Set<TypeModel>();

  constructor(files: Files) {
    this.files = files;
    this.cpp = new CppLookup(this.files);
    this.csharp = new CSharpLookup(this.files);
  }

  lookupFor(file: SourceFile): Lookup {
    return file.language === "cpp" ? this.cpp : this.csharp;
  }

  model(declaration: TypeDeclaration): TypeModel {
    return cached(this.models, declaration, () => new TypeModel(declaration, this));
  }

  private find(type: TypeRef, site: Site): Found {
    // An alias is not its own meaning: `using std::string;` and `typedef struct Node Node;`.
    const from = "type" in site && "name" in site ? site.name : "";
    const key = `${site.file.path} ${site.scope.join(".")} ${from} ${type.path.join(".")} ${type.args.length}`;
    const known = this.definitions.get(key);
    if (known) return known;
    const lookup = this.lookupFor(site.file);
    // A type that is found through itself is not found.
    this.definitions.set(key, { path: type.path });
    const definition = lookup.find(type, site);
    const found = definition ? { definition, path: type.path } : this.findInside(type, site);
    this.definitions.set(key, found);
    return found;
  }

  /** `Outer::Name` where `Outer` is an alias, or inherits the name. */
  private findInside(type: TypeRef, site: Site): Found {
    const { path } = this.lookupFor(site.file).fullName(type, site);
    if (path.length < 2 || path[0] === "std" || site.file.language !== "cpp") return { path };
    const outer = this.resolve(namedType(path.slice(0, -1)), site);
    if (outer.model) return { definition: outer.model.nested(type.name), path };
    return { path: outer.type.path[0] === "std" ? [...outer.type.path, type.name] : path };
  }

  /** A name in a class means what its bases declare, before anything in the scopes around it. */
  private inherited({ path, name, builtin }: TypeRef, { file, scope }: Site): Definition | undefined {
    if (builtin || path.length > 1 || file.language !== "cpp") return undefined;
    for (let depth = scope.length; depth > 0; depth--) {
      const around = definitionsOf(scope[depth - 1] ?? "", file).find(
        (each) => each.scope.length === depth - 1 && each.scope.every((segment, at) => scope[at] === segment),
      );
      if (!around || isAlias(around) || around.typeParameters.includes(name)) return undefined;
      const model = this.model(around);
      if (this.entered.has(model) || declaredIn(around, name).length > 0) return undefined;
      this.entered.add(model);
      const found = model.nested(name);
      this.entered.delete(model);
      if (found) return found;
    }
    return undefined;
  }

  resolve(written: TypeRef, from: Site): Resolved {
    let [type, site] = [written, from];
    for (let step = 0; step < MAX_ALIAS_CHAIN; step++) {
      const inherited = this.inherited(type, site);
      const { definition, path } = inherited ? { definition: inherited, path: type.path } : this.find(type, site);
      if (!definition) return { type: path === type.path ? type : { ...type, path }, model: undefined };
      if (!isAlias(definition)) return { type, model: this.model(definition) };
      const target = definition.type;
      // After `using std::vector;` the arguments are those of the written type, and so is its key.
      const { args, key } = target.args.length === 0 && type.args.length > 0 ? type : target;
      type = {
        ...target,
        args,
        key,
        shape: type.shape === "value" ? target.shape : type.shape,
        constant: type.constant || target.constant,
      };
      site = definition;
    }
    return { type: written, model: undefined };
  }
}
