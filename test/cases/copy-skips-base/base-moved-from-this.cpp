#include <string>
#include <utility>
struct Parcel {
  std::string address;
};
class Insured : public Parcel {
 public:
  explicit Insured(int cover) : cover_(cover) {}
  Insured(Insured&& from) noexcept : Parcel(std::move(*this)), cover_(from.cover_) {}  // expect: Parcel
  int cover() const { return cover_; }

 private:
  int cover_;
};
