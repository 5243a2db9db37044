#include <vector>

class Tape {
 public:
  void widen(int width) { width_ = width; }
  void mark(int at) { marks_.push_back(at); }
  void step() { ++column_; ++steps_; }
  void reset() {
    column_ = 0;
    steps_ = 0;
    announce(width_, marks_.size());
  }

 private:
  void announce(int width, unsigned long marks) const;
  int width_ = 80;
  std::vector<int> marks_;
  int column_ = 0;
  int steps_ = 0;
};
