class Channel {
 public:
  explicit Channel(int rate) : rate_(rate) {}

 protected:
  int rate_;
};
class Stereo : public Channel {
 public:
  explicit Stereo(int hertz) : Channel(rate_ * 2), hertz_(hertz) {}  // expect: rate_

 private:
  int hertz_;
};
