#include <memory>
#include <string>

class Radio {
 public:
  int play() const { return volume_ + *aerial_ + int(band_.size() + station_.size() + preset_.size()); }
  void load() { preset_ = "one"; }

 private:
  int volume_{}; // expect: volume_
  std::string band_ = "FM"; // expect: band_
  std::string station_; // expect: station_
  std::unique_ptr<int> aerial_; // expect: aerial_
  std::string preset_;
};
