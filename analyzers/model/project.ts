import { LRUCache } from "lru-cache";
import type { TypeRef } from "../code/code.ts";
import type { SourceFile, TypeDeclaration } from "../code/declarations.ts";
import { cached } from "../collections.ts";
import { CppLookup } from "../lookup/cpp.ts";
import { CSharpLookup } from "../lookup/csharp.ts";
import type { Files } from "../lookup/files.ts";
import { type Definition, isAlias, type Lookup, type Site } from "../lookup/lookup.ts";
import { type Resolved, type Surroundings, TypeModel } from "./type-model.ts";

const MAX_ALIAS_CHAIN = 8;
const MAX_CACHED_LOOKUPS = 2_000;

/** One version of a repository, as types and routines. Everything is worked out on first use. */
export class Project implements Surroundings {
  readonly files: Files;
  readonly cpp: CppLookup;
  private readonly csharp: CSharpLookup;
  private readonly definitions = new LRUCache<string, { found: Definition | undefined }>({ max: MAX_CACHED_LOOKUPS });
  private readonly models = new WeakMap<TypeDeclaration, TypeModel>();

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

  private find(type: TypeRef, site: Site): Definition | undefined {
    const key = `${site.file.path} ${site.scope.join(".")} ${type.path.join(".")} ${type.args.length}`;
    const entry = this.definitions.get(key) ?? { found: this.lookupFor(site.file).find(type, site) };
    this.definitions.set(key, entry);
    return entry.found;
  }

  resolve(written: TypeRef, from: Site): Resolved {
    let [type, site] = [written, from];
    for (let step = 0; step < MAX_ALIAS_CHAIN; step++) {
      const found = this.find(type, site);
      if (!found || !isAlias(found)) return { type, model: found && this.model(found) };
      const keepsShape = type.shape !== "value";
      type = {
        ...found.type,
        shape: keepsShape ? type.shape : found.type.shape,
        constant: type.constant || found.type.constant,
      };
      site = found;
    }
    return { type: written, model: undefined };
  }
}
