#include <string>
class Tag {
 public:
  Tag(int a) : text_(text_) {}  // expect: self-initialization text_
  Tag(long b) : text_(text_.substr(1)) {}  // expect: text_
 private:
  std::string text_;
};
