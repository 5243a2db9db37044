#include "status.h"

struct Table {
  int* keys;
  int* values;
  explicit Table(int size) : keys(new int[size]), values(new int[size]) {}
  ~Table() {
    delete[] keys;
    delete[] values;
  }
};
