struct Pixels { int count = 0; };
class Stamp {
 public:
  Stamp() : art_(new Pixels) {}
  Stamp(const Stamp& from) : art_(new Pixels(*from.art_)) {}
  Stamp& operator=(const Stamp&) = default;  // expect: art_
  ~Stamp() { delete art_; }
 private:
  Pixels* art_;
};
