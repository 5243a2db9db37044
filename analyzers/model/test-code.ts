import type { SourceFile } from "../code/declarations.ts";
import { memoize } from "../collections.ts";
import { TEST_HEADER } from "../cpp/library.ts";
import { TEST_NAMESPACE } from "../csharp/frameworks.ts";

/** The file uses a test framework. Its name or folder would say less: a product may well have a `test.cpp`. */
export const isTestCode: (file: SourceFile) => boolean = memoize(
  ({ imports, directives }) =>
    imports.some((name) => TEST_NAMESPACE.test(name)) || directives.some(({ text }) => TEST_HEADER.test(text)),
);
