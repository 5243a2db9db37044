struct Widget {
  int size, rank;
  Widget(int size, int rank) : size(size), rank(rank) {}
  Widget();
  explicit Widget(int size) { Widget{size, 1}; } // expect: Widget
  explicit Widget(char) { *this = Widget(0, 0); }
};
Widget::Widget() {
  Widget(0, 0); // expect: Widget
}
struct Button : Widget {
  Button(int size, int rank) {
    Widget(size, rank); // expect: Widget
  }
};
template <typename T>
struct Box {
  int size = 0;
  explicit Box(int size) : size(size) {}
  Box() { Box<T>(1); } // expect: Box
};
struct Plain {
  int size;
  Plain() : size(0) {}
  explicit Plain(bool) {
    Plain(); // expect: Plain
  }
};
