#include <memory>
#include <vector>
struct Roster { std::vector<int> ids; };
struct Seat {
  explicit Seat(Roster& roster) : roster_(roster) {}
  ~Seat() { roster_.ids.clear(); }
  Roster& roster_;
};
class Classroom {
 public:
  void open() { seat_ = std::make_unique<Seat>(roster_); }
 private:
  std::unique_ptr<Seat> seat_;  // expect: seat_
  Roster roster_;
};
