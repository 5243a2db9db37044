void note(const char* what);
#define note_step(what) note(what);
class Oven {
 public:
  Oven() : heat_(180) {
    note_step("warming")
    heat_ += 20;
  }
  int load() { return ++trays_ * heat_; }
 private:
  int heat_;
  int trays_; // expect: uninitialized-member trays_
};
