#include <memory>
#include <string>

class Card {
 public:
  Card() = default;
  Card(const Card& other) : name_(other.name_), text_(other.text_) {}  // expect: self_
  void setSelf(std::shared_ptr<Card> self) { self_ = self; }

 private:
  std::shared_ptr<Card> self_;
  std::string name_;
  std::string text_;
};
