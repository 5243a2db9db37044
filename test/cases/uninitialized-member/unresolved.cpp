// no-compile: the types come from a header that is not there
#include "elsewhere.h"

struct Unresolved {
  Handle handle;
  lib::Flags flags;
  Unresolved() {}
};
