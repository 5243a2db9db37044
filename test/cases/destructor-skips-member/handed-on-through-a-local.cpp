#include <map>

struct Property {};
struct Group {
  void adopt(Property* property);
};

class Sheet {
 public:
  explicit Sheet(Group& group) : group_(group) {}
  void add(int key) {
    auto* property = new Property;
    group_.adopt(property);
    byKey_[key] = property;
  }
  bool has(int key) const { return byKey_.count(key) > 0; }

 private:
  Group& group_;
  std::map<int, Property*> byKey_;
};
