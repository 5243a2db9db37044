#include <string>
// No fix may read `text`, which `draft_` has already emptied.
class Note {
 public:
  explicit Note(std::string text) : draft_(std::move(text)), length_(text_.size()) {}  // expect: text_

 private:
  std::string draft_;
  std::size_t length_;
  std::string text_;
};
