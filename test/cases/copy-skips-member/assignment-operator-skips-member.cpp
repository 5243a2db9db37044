#include <string>
class Font {
 public:
  Font() = default;
  Font(const Font& other) : family_(other.family_), points_(other.points_), italic_(other.italic_) {}
  Font& operator=(const Font& other) {  // expect: italic_
    family_ = other.family_;
    points_ = other.points_;
    return *this;
  }

 private:
  std::string family_;
  int points_ = 10;
  bool italic_ = false;
};
