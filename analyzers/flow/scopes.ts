import type { Local } from "../code/code.ts";
import type { Parameter, Routine } from "../code/declarations.ts";
import type { TypeModel } from "../model/type-model.ts";
import type { Binding } from "./trace.ts";

/** Resolves the simple names of one routine. */
export class Scopes {
  private readonly routine: Routine;
  private readonly type: TypeModel | undefined;
  private readonly stack: Map<string, Local | Parameter>[];

  constructor(routine: Routine, type: TypeModel | undefined) {
    this.routine = routine;
    this.type = type;
    this.stack = [new Map(routine.parameters.map((parameter) => [parameter.name, parameter]))];
  }

  within(run: () => void): void {
    this.stack.push(new Map());
    run();
    this.stack.pop();
  }

  declare(local: Local): void {
    this.stack.at(-1)?.set(local.name, local);
  }

  resolve(name: string): Binding | undefined {
    const variable = this.stack.findLast((scope) => scope.has(name))?.get(name);
    if (variable || !this.type) return variable;
    // A primary constructor's parameter hides a member in initializers, and is hidden by it everywhere else.
    const primary = this.type.primaryParameter(name);
    return this.routine.form === "initializer"
      ? (primary ?? this.type.member(name))
      : (this.type.member(name) ?? primary);
  }
}
