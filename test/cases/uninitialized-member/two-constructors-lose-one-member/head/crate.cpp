#include "crate.h"
Crate::Crate(int width) : width_(width), height_(1) {}
Crate::Crate(const Crate& from) : width_(from.width_), height_(from.height_) {}  // expect: copy-skips-member depth_
