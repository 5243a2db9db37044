// no-compile: statements that do not parse
class Kiln {
 public:
  Kiln(int heat, int shelves) : racks_(4) {
    heat_ = heat ? ;
    warm(shelves ? : :);
  }
  Kiln(const Kiln& other) : racks_(other.racks_), heat_(other.heat_ + + ), draft_(other.draft_), vents_(other.vents_) {}
  int load() const { return racks_ * heat_ * draft_ * vents_; }
  int vent(int a b c) const { return vents_; }

 private:
  void warm(int) { draft_ = 1; }
  int racks_;
  int heat_;
  int draft_;
  int vents_; // expect: uninitialized-member vents_
};
