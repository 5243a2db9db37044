#include <vector>

// The destructor frees the elements, so `pages = other.pages` would free them twice.
struct Page { int words = 0; };

class Binder {
 public:
  Binder() {}
  Binder(const Binder& other) {  // expect: pages
    colour = other.colour;
    rings = other.rings;
    shelf = other.shelf;
    width = other.width;
  }
  ~Binder() {
    for (unsigned n = 0; n < pages.size(); delete pages[n++]);
  }

  int colour = 0;
  int rings = 2;
  int shelf = 0;
  int width = 5;
  std::vector<Page*> pages;
};

int main() {
  Binder first;
  first.pages.push_back(new Page);
  Binder blank(first);
  return blank.shelf;
}
