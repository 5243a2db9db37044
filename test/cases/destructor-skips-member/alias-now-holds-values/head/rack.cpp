#include <vector>

struct Peg {};
typedef std::vector<Peg> Pegs;

class Rack {
 public:
  ~Rack() {}

 private:
  Pegs pegs_;
};
