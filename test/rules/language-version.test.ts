import { expect, it } from "vitest";
import { workspace } from "../support/workspace.ts";

const HEADER = "class Link {\n public:\n  Link() {}\n  ~Link() { delete socket_; }\n private:\n  int* socket_;\n};\n";
const MODERN = "  int* socket_ = nullptr;";
const OLDEST = "  Link() : socket_(0) {}";

it.each([
  ["nothing", {}, MODERN],
  ["CMake", { "CMakeLists.txt": "set(CMAKE_CXX_STANDARD 17)" }, MODERN],
  ["a comment in CMake", { "CMakeLists.txt": "# set(CMAKE_CXX_STANDARD 98)" }, MODERN],
  ["Meson", { "meson.build": "project('a', 'cpp', default_options: ['cpp_std=c++14'])" }, MODERN],
  ["qmake", { "a.pro": "CONFIG += c++11" }, MODERN],
  ["Visual C++", { "a.vcxproj": "<LanguageStandard>stdcpp17</LanguageStandard>" }, MODERN],
  ["the nearest file", { "CMakeLists.txt": "cxx_std_20", "src/CMakeLists.txt": "-std=gnu++98" }, OLDEST],
])("takes the version of C++ from %s", (_, project, replacement) => {
  expect(workspace({ ...project, "src/link.h": HEADER }).json("check").findings).toMatchObject([
    { fix: { replacement } },
  ]);
});

const ORDER =
  "using System.Collections.Generic;\nclass Order\n{\n    public List<int> Items { get; set; }\n    static Order One() => new Order { Items = { 1 } };\n}\n";

it.each([
  ["nothing", {}, "new List<int>"],
  ["the framework", { "a.csproj": "<TargetFramework>net8.0</TargetFramework>" }, "new()"],
  [
    "the oldest framework",
    { "a.csproj": "<TargetFrameworks>net8.0;netstandard2.0</TargetFrameworks>" },
    "new List<int>",
  ],
  [
    "shared properties",
    {
      "Directory.Build.props": "<LangVersion>latest</LangVersion>",
      "src/a.csproj": "<TargetFramework>net48</TargetFramework>",
    },
    "new()",
  ],
])("takes the version of C# from %s", (_, project, creation) => {
  const [finding] = workspace({ ...project, "src/Order.cs": ORDER }).json("check").findings;
  expect(finding.fix.replacement).toContain(`Items = ${creation} { 1 }`);
});
