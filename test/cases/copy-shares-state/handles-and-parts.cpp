#include <memory>
#include <string>
#include <string_view>

struct tape;
tape* tape_open();
void tape_close(tape*);
void deleteSlots(int count, unsigned* slots);
void freeBlock(void* pool, int size);

class Deck {
 public:
  Deck() : tape_(tape_open()) {}
  Deck(Deck&& other) : tape_(other.tape_) {} // expect: tape_
  ~Deck() {
    if (tape_) tape_close(tape_);
  }

 private:
  tape* tape_;
};

class Slot {
 public:
  explicit Slot(unsigned slot) : slot_(slot) {}
  Slot(Slot&&) = default; // expect: slot_
  ~Slot() { deleteSlots(1, &slot_); }

 private:
  unsigned slot_;
};

// Neither argument alone is what the call ends.
class Share {
 public:
  Share(void* pool, int size) : pool_(pool), size_(size) {}
  Share(const Share&) = default;
  ~Share() { freeBlock(pool_, size_); }

 private:
  void* pool_;
  int size_;
};

class Ship;
struct Pilot {
  explicit Pilot(Ship* ship) : ship_(ship) {}
  Ship* ship_;
};

class Ship {
 public:
  Ship() : pilot_(std::make_unique<Pilot>(this)) {}
  Ship(Ship&&) = default; // expect: pilot_

 private:
  std::unique_ptr<Pilot> pilot_;
};

class Line {
 public:
  explicit Line(const std::string& text) : text_(text), rest_(text_) {}
  Line(const Line&) = default; // expect: rest_

 private:
  std::string text_;
  std::string_view rest_;
};
