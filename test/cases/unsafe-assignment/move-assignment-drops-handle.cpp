#include <cstdio>
class Journal {
 public:
  explicit Journal(const char* path) : out_(std::fopen(path, "w")) {}
  ~Journal() { if (out_) std::fclose(out_); }
  Journal& operator=(Journal&& from) {
    if (this == &from) return *this;
    out_ = from.out_;  // expect: out_
    from.out_ = nullptr;
    return *this;
  }
 private:
  std::FILE* out_;
};
