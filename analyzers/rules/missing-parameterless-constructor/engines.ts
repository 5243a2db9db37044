/** The C# types that a game engine makes for itself, with no arguments. */
import { ENGINE_MADE, GODOT_BASE } from "../../csharp/frameworks.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { atConstructor, code, type Report } from "../../rule.ts";
import { baseNamesOf } from "../../table/outside-writes.ts";
import { makingsOf, usersOf } from "../../table/users.ts";

/** Godot's editor makes each class that is registered with it, and Unity every component. */
function makerOf(type: TypeModel): string | undefined {
  const lineage = [type, ...type.ancestors].flatMap(({ declarations }) => declarations);
  const bases = baseNamesOf(type);
  const imports = lineage.flatMap(({ file }) => file.imports);
  if (imports.includes("UnityEngine") && bases.some((name) => ENGINE_MADE.has(name))) return "Unity";
  const isRegistered = type.declarations.some(
    ({ attributes }) => attributes.includes("GlobalClass") || attributes.includes("Tool"),
  );
  return isRegistered && imports.includes("Godot") && bases.some((name) => GODOT_BASE.test(name)) ? "Godot" : undefined;
}

export function* madeByEngine(type: TypeModel): Iterable<Report> {
  const [first] = type.constructors;
  const lacksOne = type.constructors.every(({ parameters }) => parameters.length > 0);
  const engine = first && lacksOne && !type.has("abstract") ? makerOf(type) : undefined;
  if (!first || !engine) return;
  // A subclass may be what the engine makes, and pass the arguments on.
  if (!usersOf(type).areInSight ? engine === "Unity" : makingsOf(type).some(({ how }) => how === "unclear")) return;
  yield {
    subject: type.name,
    message: `${code(type.name)} has no parameterless constructor`,
    detail:
      engine === "Godot"
        ? "Godot makes the class with no arguments, in the editor and when it loads a scene, and fails without such a constructor."
        : "Unity makes a component with no arguments, so this constructor never runs.",
    places: type.constructors.map((each) => atConstructor(each, "this constructor does not count")),
  };
}
