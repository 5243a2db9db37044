#include <utility>
#include <vector>
struct Parcel {
  std::vector<int> items;
  int grams = 0;
  int zone = 0;
  bool fragile = false;
  void swap(Parcel& with) {  // expect: grams, zone, fragile
    items.swap(with.items);
  }
};
