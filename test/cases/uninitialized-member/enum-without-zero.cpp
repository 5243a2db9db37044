// The fix must not be `suit_{}`: no enumerator is zero.
enum Suit { Clubs = 1, Diamonds, Hearts, Spades };

class Card {
 public:
  explicit Card(int rank) : rank_(rank) {}
  int score() const { return suit_ == Spades ? 2 * rank_ : rank_; }

 private:
  int rank_;
  Suit suit_;  // expect: suit_
};
