import type { Rule } from "../../rule.ts";
import { leftRegistered } from "../registrations.ts";
import { unreleasedIn } from "../unreleased.ts";
import { baseLeftOut } from "./base.ts";
import { leftSubscribed, removedInVain } from "./handlers.ts";
import { leftToTwin } from "./twins.ts";

export const disposeMismatch: Rule = {
  name: "dispose-mismatch",
  severity: "warning",
  summary: "`Dispose` does not undo what the object or its base acquired or subscribed to.",
  why: "A file, timer or handle stays open until the garbage collector finds it. A handler or a listener goes on running on an object that has been disposed of.",
  silentOn: [
    "a member that the object was given, or hands to other code",
    "a type that is not disposable, unless much else speaks for a leak",
    "an event of an object that this one made",
    "a lambda as a handler, unless `Dispose` tries to remove it",
    "an override that skips a base's `Dispose` which is out of sight or releases nothing",
  ],
  examples: {
    csharp: {
      bad: "public sealed class Gate : IDisposable\n{\n    private readonly SemaphoreSlim _turn = new SemaphoreSlim(1);\n    private readonly CancellationTokenSource _stop = new CancellationTokenSource();\n    public Gate Close() { Dispose(); return this; }\n    public bool Enter() => _turn.Wait(0);\n    public void Dispose()\n    {\n        _stop.Dispose();\n    }\n}",
      good: "public sealed class Gate : IDisposable\n{\n    private readonly SemaphoreSlim _turn = new SemaphoreSlim(1);\n    private readonly CancellationTokenSource _stop = new CancellationTokenSource();\n    public Gate Close() { Dispose(); return this; }\n    public bool Enter() => _turn.Wait(0);\n    public void Dispose()\n    {\n        _stop.Dispose();\n        _turn.Dispose();\n    }\n}",
    },
  },
  similar: { roslyn: ["CA2213", "CA2215"] },

  type: (type, context) => [
    ...unreleasedIn(type, context),
    ...leftToTwin(type),
    ...leftSubscribed(type, context),
    ...leftRegistered(type),
    ...removedInVain(type),
    ...baseLeftOut(type),
  ],
};
