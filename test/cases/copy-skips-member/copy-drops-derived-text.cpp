#include <string>

// Only a constructor ever fills `banner_`, so a copy's stays empty for good.
class Notice {
 public:
  Notice(const std::string& who, const std::string& what) : who_(who), what_(what) { banner_ = who_ + ": " + what_; }
  Notice(const Notice& from) : who_(from.who_), what_(from.what_) {}  // expect: banner_
  const char* banner() const { return banner_.c_str(); }

 private:
  std::string who_;
  std::string what_;
  mutable std::string banner_;
};
