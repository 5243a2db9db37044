#include <array>
#include <iterator>
void shred(const char* word);
class Sentry {
 public:
  explicit Sentry(int shift) : shift_(shift) {}
  void relieve(int hour, const std::array<char, 8>& fresh) {
    if (hour < next_) return;
    shred(std::data(word_));
    word_ = fresh;
    next_ = hour + shift_;
  }
 private:
  int shift_;
  int next_ = 0;
  std::array<char, 8> word_;  // expect: word_
};
