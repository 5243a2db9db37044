/** The C++ copies that the compiler writes, which take each member as it is. */
import type { Member, Routine } from "../code/declarations.ts";
import { memoize } from "../collections.ts";
import { FORBIDS_COPIES, MOVE_ONLY } from "../cpp/library.ts";
import { isIndirect, isPerObject, namesType } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { spansWithin } from "../text/span.ts";

export interface ImplicitCopy {
  role: "copy" | "move" | "assign";
  /** Where it is asked for with `= default`. */
  declaration: Routine | undefined;
}

function takingOwnType(routines: readonly Routine[], type: TypeModel, isMove: boolean): Routine | undefined {
  return routines.find(({ parameters: [first, ...rest] }) => {
    const fits = isMove ? first?.type.shape === "rvalue" : /reference|value/.test(first?.type.shape ?? "");
    return first && fits && namesType(first.type, type) && rest.every(({ optional }) => optional);
  });
}

const declaredCopiesOf = memoize((type: TypeModel) => ({
  copy: takingOwnType(type.constructors, type, false),
  move: takingOwnType(type.constructors, type, true),
  assign: takingOwnType(type.methods("operator="), type, false),
  moveAssign: takingOwnType(type.methods("operator="), type, true),
}));

function cannotBeCopied({ type }: Member): boolean {
  return isPerObject(type) || MOVE_ONLY.has(type.name);
}

function cannotBeAssigned({ type }: Member): boolean {
  return isIndirect(type) || type.constant;
}

function hasMacroAgainstCopies({ declaration: { file, span } }: TypeModel): boolean {
  return spansWithin(file.hidden, span).some(({ macro }) => FORBIDS_COPIES.test(macro ?? ""));
}

/** Its objects cannot be copied, or not with both a constructor and an assignment. */
export function forbidsCopies(type: TypeModel): boolean {
  const { copy, move, moveAssign } = declaredCopiesOf(type);
  if (copy)
    return copy.modifiers.has("delete") || copy.visibility === "private" || copy.parameters[0]?.type.constant === false;
  const hasObstacle = type.state.some((each) => cannotBeCopied(each) || cannotBeAssigned(each));
  return !!move || !!moveAssign || hasMacroAgainstCopies(type) || hasObstacle;
}

export const implicitCopiesOf: (type: TypeModel) => ImplicitCopy[] = memoize((type) => {
  if (type.language !== "cpp" || type.declaration.form === "union") return [];
  const { copy, move, assign, moveAssign } = declaredCopiesOf(type);
  const isBlocked = type.state.some(cannotBeCopied) || type.ancestors.some(forbidsCopies);
  // A base that is out of sight may be there to forbid them.
  const areWritten = !move && !moveAssign && !isBlocked && !hasMacroAgainstCopies(type) && !type.hasUnknownBase;
  const isDefault = (declaration: Routine | undefined): boolean => !!declaration?.modifiers.has("default");
  const all: (ImplicitCopy | false)[] = [
    (copy ? isDefault(copy) && !isBlocked : areWritten) && { role: "copy", declaration: copy },
    isDefault(move) && { role: "move", declaration: move },
    (assign ? isDefault(assign) && !isBlocked : areWritten && !type.state.some(cannotBeAssigned)) && {
      role: "assign",
      declaration: assign,
    },
    isDefault(moveAssign) && { role: "assign", declaration: moveAssign },
  ];
  return all.filter((each) => each !== false);
});
