struct Action {
  void enable();
};
template <typename... T>
void connect(T...);

class Menu {
 public:
  Menu() : open(new Action) {
    connect(open, this, &Menu::run);
    close->enable();
  }
  void run();

  Action* open;
  Action* close;  // expect: close
};
