#include <vector>

class Route {
 public:
  Route& operator=(const Route& other) {
    if (this == &other) return *this;
    for (int stop : other.stops_) stops_.push_back(stop);  // expect: stops_
    fares_.clear();
    for (int fare : other.fares_) fares_.push_back(fare);
    return *this;
  }

 private:
  std::vector<int> stops_;
  std::vector<int> fares_;
};
