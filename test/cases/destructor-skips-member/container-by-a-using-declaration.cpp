#include <vector>

using std::vector;

struct Peg {};

class Rack {
 public:
  Rack() { pegs_.push_back(new Peg); }
  Rack(const Rack&) = delete;
  ~Rack() {
    for (Peg* peg : pegs_) delete peg;
  }

 private:
  vector<Peg*> pegs_;
};
