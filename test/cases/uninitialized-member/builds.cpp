#include <cstdlib>

class SetInOneBuild {
 public:
  SetInOneBuild() {
#ifdef COMPRESS
    data_ = new char[8];
#endif
  }
  ~SetInOneBuild() { delete[] data_; }

 private:
  char* data_;  // expect: data_
};
class Agrees {
 public:
  Agrees() {
#if defined(TRACING)
    depth_ = 0;
#endif
#ifdef _WIN32
    handle_ = 1;
#elif defined(__linux__)
    handle_ = 2;
#endif
#ifndef QUIET
    lines_ = 0;
#endif
  }
  void enter() {
#ifdef TRACING
    ++depth_;
    ++calls_;
#endif
#if !defined(QUIET)
    ++lines_;
#endif
    ++handle_;
  }

 private:
#ifdef TRACING
  int depth_;
  int calls_;  // expect: calls_
#endif
  int handle_;
  int lines_;
};
