template <class T>
using Borrowed = T*;

struct Oar {
  void pull() {}
};

class Boat {
 public:
  Boat() : seats_(2) {}
  ~Boat() {
    if (oar_) oar_->pull();
  }

 private:
  int seats_;
  Borrowed<Oar> oar_; // expect: uninitialized-member oar_
};
