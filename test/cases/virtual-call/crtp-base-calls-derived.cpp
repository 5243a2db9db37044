#include <string>
#include <utility>
template <class Self>
class Stage {
 public:
  Stage() { width_ = static_cast<Self*>(this)->measure(); }  // expect: measure
  int width() const { return width_; }

 private:
  int width_ = 0;
};
class Caption : public Stage<Caption> {
 public:
  explicit Caption(std::string words) : words_(std::move(words)) {}
  int measure() const { return static_cast<int>(words_.size()); }

 private:
  std::string words_;
};
