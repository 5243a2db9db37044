struct Settings {
  int depth = 0;
};
class Context {
 public:
  Context(int width, const Settings& settings) { create(width, Settings()); }  // expect: settings

 private:
  void create(int width, const Settings& settings);
};
