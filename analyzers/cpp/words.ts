import { wordSet } from "../collections.ts";

export const CLASS_KEYS = wordSet("class struct union");
export const QUALIFIERS = wordSet("const volatile");
export const SPECIFIERS = wordSet(
  "static inline virtual explicit constexpr consteval constinit extern friend mutable thread_local typedef typename",
);
export const BUILTIN_TYPES = wordSet(
  "void bool char wchar_t char8_t char16_t char32_t short int long signed unsigned float double auto __int8 __int16 __int32 __int64",
);
export const KEYWORDS: ReadonlySet<string> = new Set([
  ...CLASS_KEYS,
  ...QUALIFIERS,
  ...SPECIFIERS,
  ...BUILTIN_TYPES,
  ...wordSet(`enum template using namespace operator public protected private static_assert decltype alignas noexcept
    throw override final requires try catch if else for while do switch case default return break continue goto new
    delete sizeof this co_return co_await co_yield and or not xor`),
]);

const COMPILER_EXTENSIONS =
  wordSet(`__attribute__ __attribute __declspec __forceinline __cdecl __stdcall __fastcall __restrict
  __restrict__ __device__ __host__ __global__ __pragma _Pragma __inline __extension__`);

/** Spelled as macros are. Types such as `DWORD` are too, so the place where it stands decides. */
export function looksLikeMacro(word: string): boolean {
  return /^_*[A-Z][A-Z0-9_]+$|^[A-Z]{2,}_[A-Z]+_\w+$/.test(word) || COMPILER_EXTENSIONS.has(word);
}

export function isThreadAnnotation(word: string): boolean {
  return /GUARDED_BY$|ACQUIRED_(AFTER|BEFORE)$|^__attribute(__)?$/.test(word);
}
