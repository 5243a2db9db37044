class Oven {
 public:
  int heat() const { return heat_; }
  int shelf() const { return shelf_; }
  int minutes() const { return minutes_; }
  int steam() const { return steam_; }
  bool fan() const { return fan_; }

 private:
  int heat_ = 0, shelf_ = 0, minutes_ = 0, steam_ = 0;
  bool fan_ = false;
};

struct Recipe {
  int heat = 0, shelf = 0, minutes = 0, steam = 0;
  bool fan = false;
};

struct Program {
  int heat = 0, shelf = 0, minutes = 0, steam = 0;
  bool fan = false;
};

Recipe remember(const Oven& oven) {
  Recipe recipe;
  recipe.heat = oven.heat(); // expect: fan
  recipe.shelf = oven.shelf();
  recipe.minutes = oven.minutes();
  recipe.steam = oven.steam();
  return recipe;
}

Program named(const Recipe& r) {
  return Program{.heat = r.heat, .shelf = r.shelf, .minutes = r.minutes, .steam = r.steam}; // expect: fan
}

Program bare(const Recipe& r) {
  return {.heat = r.heat, .shelf = r.shelf, .minutes = r.minutes, .steam = r.steam}; // expect: fan
}
