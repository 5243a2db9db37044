/** What C and C++ libraries hand out, and what must give it back. */
import { wordSet } from "../collections.ts";

const RELEASERS: Record<string, string> = {
  free: "malloc calloc realloc aligned_alloc strdup strndup _strdup wcsdup",
  fclose: "fopen fdopen _wfopen tmpfile",
  pclose: "popen",
  closedir: "opendir",
  close: "open socket epoll_create epoll_create1 eventfd",
  dlclose: "dlopen",
  CloseHandle: "CreateFile CreateFileA CreateFileW CreateEvent CreateEventA CreateEventW CreateMutex CreateThread",
  FreeLibrary: "LoadLibrary LoadLibraryA LoadLibraryW",
};

/** For each function that acquires something, the one that releases it. */
export const RELEASER_OF: ReadonlyMap<string, string> = new Map(
  Object.entries(RELEASERS).flatMap(([releaser, names]) => [...wordSet(names)].map((name) => [name, releaser])),
);

/** Libraries name the functions that end an object with one of these words. */
export const ENDING_WORDS = wordSet(
  "free delete destroy close release unref dealloc deallocate dispose return cleanup",
);

/** Their objects belong to the parent or container that they are given to. */
export const OWNED_BY_PARENT = /^(Q|wx|Fl_)[A-Z]/;

/** As they end, they wait for work on another thread. */
export const WAITS_AT_ITS_END = wordSet("jthread future");

/** They copy or move their elements when they grow. */
export const RELOCATES = wordSet("vector QVector QList TArray");

/** Exceptions of the standard library. */
export const EXCEPTIONS = wordSet(`runtime_error logic_error invalid_argument out_of_range length_error domain_error
  range_error overflow_error underflow_error system_error bad_alloc`);

/** They hold a lock for as long as they live. */
export const SCOPED_LOCKS = wordSet("lock_guard unique_lock scoped_lock shared_lock QMutexLocker");

/** A container keeps its own when it is assigned or swapped, unless the allocator's traits say otherwise. */
export const STAYING_ALLOCATORS = wordSet("polymorphic_allocator memory_resource");
