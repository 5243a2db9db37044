#include <memory>
#include <string>

class Radio {
 public:
  Radio() : volume_(3), band_("AM"), station_("home"), aerial_(std::make_unique<int>(1)), preset_("one") {}
  int play() const { return volume_ + *aerial_ + int(band_.size() + station_.size() + preset_.size()); }

 private:
  int volume_;
  std::string band_;
  std::string station_;
  std::unique_ptr<int> aerial_;
  std::string preset_;
};
