struct Named {
  virtual const char* name() const = 0;
  const char* label() const { return name(); }
};
// The base's helper reaches this class's own override.
struct Cache : Named {
  const char* id;
  Cache() : id(label()) {}
  const char* name() const override { return "cache"; }
};
struct Menu {
  int width = 0;
  Menu() { measure(); }
  virtual void measure() { width = 10; }
};
struct Bar : Menu {
  int items = 0;
  void measure() override { width = items; }
};
