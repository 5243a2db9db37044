#include <functional>
#include <string>
class Greeting {
 public:
  explicit Greeting(std::string name)
      : render_([who = std::move(name)] { return "Hi " + who; }),
        length_(name.size()) {}  // expect: name

 private:
  std::function<std::string()> render_;
  std::size_t length_;
};
