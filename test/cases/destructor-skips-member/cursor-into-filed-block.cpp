#include <vector>

class Slab {
 public:
  Slab() : cursor_(nullptr) {}
  Slab(const Slab&) = delete;
  ~Slab() {
    for (char* page : pages_) delete[] page;
  }
  void grow() { cursor_ = newPage(); }

 private:
  char* newPage() {
    char* page = new char[64];
    pages_.push_back(page);
    return page;
  }
  char* cursor_;
  std::vector<char*> pages_;
};
