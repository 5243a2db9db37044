#include "view.h"
namespace ui {
View::View() {
  layout(1);
  View::layout();
  paint();
  auto later = [this] { close(); };
  (void)later;
  this->layout(); // expect: layout
}
View::~View() {
  close(); // expect: close
}
List::List() { close(); }
}
