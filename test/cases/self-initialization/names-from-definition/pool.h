#pragma once

class Pool {
 public:
  explicit Pool(int size);
  Pool(int renamed, bool);

 private:
  int size;
};
