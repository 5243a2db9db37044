import { LRUCache } from "lru-cache";
import type { TypeRef } from "../code/code.ts";
import type { Routine, SourceFile, TypeDeclaration } from "../code/declarations.ts";
import { cached, memoize } from "../collections.ts";
import type { Trace } from "../flow/trace.ts";
import { traceRoutine } from "../flow/tracer.ts";
import { CppLookup } from "../lookup/cpp.ts";
import { CSharpLookup } from "../lookup/csharp.ts";
import type { Files } from "../lookup/files.ts";
import { type Definition, isAlias, type Lookup, type Site } from "../lookup/lookup.ts";
import { TypeModel } from "./type-model.ts";

const MAX_ALIAS_CHAIN = 8;
const MAX_CACHED_LOOKUPS = 2_000;

/** A type after its aliases are followed. */
export interface Resolved {
  type: TypeRef;
  /** Absent for built-in types and for those that are not in sight. */
  model: TypeModel | undefined;
}

/** One version of a repository, as types and routines. Everything is worked out on first use. */
export class Project {
  readonly files: Files;
  readonly cpp: CppLookup;
  private readonly csharp: CSharpLookup;
  private readonly definitions = new LRUCache<string, { found: Definition | undefined }>({ max: MAX_CACHED_LOOKUPS });
  private readonly models = new WeakMap<TypeDeclaration, TypeModel>();
  private readonly freeTrace = memoize((routine: Routine) => traceRoutine(routine, undefined, this));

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

  /** The trace of a routine that belongs to no known type. */
  trace(routine: Routine): Trace {
    return this.freeTrace(routine);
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
