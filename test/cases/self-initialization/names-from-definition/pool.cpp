#include "pool.h"

Pool::Pool(int capacity) : size(size) {} // expect: size

Pool::Pool(int size, bool) : size(size) {}
