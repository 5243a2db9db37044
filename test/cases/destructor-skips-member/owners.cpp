#include <cstdlib>
#include <vector>
struct Part {};
struct Panel {
  void add(Part* part);
};

class Kit {
 public:
  Kit() : label_(make()), notes_(static_cast<char*>(std::malloc(8))) {}
  Kit(const Kit&) = delete;
  Kit& operator=(const Kit&) = delete;
  void stock() {
    bolts_.push_back(new Part);
    Part* nut = new Part;
    nuts_.push_back(nut);
  }
  ~Kit() {  // expect: nuts_, label_
    for (Part* bolt : bolts_) delete bolt;
    discard(notes_);
  }

 private:
  static Part* make() { return new Part; }
  static void discard(char* text) { std::free(text); }
  std::vector<Part*> bolts_;
  std::vector<Part*> nuts_;
  Part* label_;
  char* notes_;
};

// The panel takes the part over.
class Form {
 public:
  explicit Form(Panel& panel) : button_(new Part) { panel.add(button_); }
  ~Form() {}

 private:
  Part* button_;
};
