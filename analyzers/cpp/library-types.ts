/** The types of libraries whose headers are out of sight. A project's own type of the same name comes first. */
import type { TypeRef } from "../code/code.ts";
import { wordSet } from "../collections.ts";
import { CONTAINERS, NUMBER_PATTERN, NUMBERS } from "./library.ts";

export type LibraryScalar = "number" | "pointer" | "enum" | "duration";

const SDK_NUMBERS =
  wordSet(`blkcnt_t blksize_t clockid_t dev_t fsblkcnt_t fsfilcnt_t ino_t nlink_t suseconds_t useconds_t
  ATOM BOOLEAN CHAR COLORREF DWORD32 DWORD64 DWORDLONG DWORD_PTR FLOAT INT INT_PTR LONGLONG LONG_PTR LPARAM LRESULT SHORT
  SIZE_T TCHAR UCHAR UINT_PTR ULONGLONG ULONG_PTR USHORT WCHAR WPARAM
  GLbitfield GLbyte GLchar GLclampd GLclampf GLdouble GLint64 GLintptr GLshort GLsizeiptr GLubyte GLuint64 GLushort
  SDL_FingerID SDL_JoystickID SDL_TouchID cc_t pthread_key_t speed_t tcflag_t D3DCOLOR REGSAM Py_ssize_t UChar32
  jboolean jbyte jchar jdouble jfloat jint jlong jshort jsize`);
/** `INT32` of Windows, and `__u32` of Linux. */
const SIZED_NUMBER = /^(U?INT|__[us])(8|16|32|64)$/;
const SDK_POINTERS =
  wordSet(`HANDLE HACCEL HBITMAP HBRUSH HCURSOR HDC HFONT HGLOBAL HHOOK HICON HINSTANCE HKEY HMENU HMODULE
  HPALETTE HPEN HRGN HWND LPCSTR LPCTSTR LPCWSTR LPSTR LPTSTR LPVOID LPWSTR WNDPROC HGLRC GLsync gpointer
  FT_Face FT_Library FT_Stroker gzFile jclass jfieldID jmethodID jobject jstring`);
/** Not the flags made of them, such as `Qt::MouseButtons`: those start empty. */
const QT_ENUMS = wordSet(`AlignmentFlag ArrowType AspectRatioMode BrushStyle CaseSensitivity CheckState ConnectionType
  ContextMenuPolicy FocusPolicy GlobalColor Key KeyboardModifier MouseButton Orientation ScreenOrientation SortOrder
  TextElideMode WindowState`);
/** A duration starts with no count of ticks, unlike a `time_point`, which starts at its clock's epoch. */
const DURATIONS = wordSet(
  "duration nanoseconds microseconds milliseconds seconds minutes hours days weeks months years",
);
/** Structs of C, which have no constructor. */
const PLAIN_STRUCTS =
  wordSet(`fd_set in6_addr in_addr iovec msghdr pollfd sockaddr sockaddr_in sockaddr_in6 sockaddr_storage
  sockaddr_un timespec timeval tm z_stream bz_stream lzma_stream cpu_set_t fpos_t jmp_buf siginfo_t sigset_t termios
  pthread_attr_t pthread_cond_t pthread_mutex_t pthread_rwlock_t sem_t CRITICAL_SECTION FILETIME GUID LARGE_INTEGER
  OVERLAPPED SOCKADDR_IN SYSTEMTIME WIN32_FIND_DATA WIN32_FIND_DATAA WIN32_FIND_DATAW`);
/** Qt's classes and flags, and those of the standard library and Boost that are not listed here. */
const SETS_ITSELF_UP = /^(std|boost)\.|^Q[A-Z]+[a-z]\w+$|^Qt\.(Alignment|\w+s)$/;
const CHRONO = new Set([...DURATIONS, ...wordSet("time_point steady_clock system_clock high_resolution_clock")]);
const STANDARD = new Set([
  ...CONTAINERS,
  ...wordSet(`array atomic atomic_bool atomic_int chrono condition_variable filesystem fstream function ifstream mutex
    ofstream optional ostringstream pair queue shared_ptr stack string string_view stringstream thread tuple unique_ptr
    variant weak_ptr wstring`),
]);

/** The namespaces from which a library's name may have been opened. */
export function namespacesHolding(name: string): string[][] {
  if (CHRONO.has(name)) return [["std", "chrono"]];
  return STANDARD.has(name) ? [["std"]] : [];
}

export function isLibraryNumber({ name, path }: TypeRef): boolean {
  return (NUMBERS.has(name) || NUMBER_PATTERN.test(name)) && (path.length === 1 || path[0] === "std");
}

/** Its own constructor gives it a value. */
export function isLibraryClass({ path }: TypeRef): boolean {
  return SETS_ITSELF_UP.test(path.join("."));
}

export function isLibraryStruct({ name, path, shape }: TypeRef): boolean {
  return shape === "value" && PLAIN_STRUCTS.has(name) && (path.length === 1 || path[0] === "std");
}

export function libraryScalarOf(type: TypeRef): LibraryScalar | undefined {
  const { name, path } = type;
  if (isLibraryNumber(type)) return "number";
  if (SDK_POINTERS.has(name)) return "pointer";
  if (path.length === 1) return SDK_NUMBERS.has(name) || SIZED_NUMBER.test(name) ? "number" : undefined;
  if (path[0] === "Qt") return QT_ENUMS.has(name) ? "enum" : undefined;
  if (path[0] !== "std") return undefined;
  if (path[1] === "chrono" && DURATIONS.has(name)) return "duration";
  return name === "size_type" || name === "difference_type" ? "number" : undefined;
}
