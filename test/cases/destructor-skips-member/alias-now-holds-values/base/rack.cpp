#include <vector>

struct Peg {};
typedef std::vector<Peg*> Pegs;

class Rack {
 public:
  ~Rack() {
    for (Peg* peg : pegs_) delete peg;
  }

 private:
  Pegs pegs_;
};
