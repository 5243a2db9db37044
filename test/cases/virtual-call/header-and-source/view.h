#pragma once
namespace ui {
class View {
 public:
  View();
  virtual ~View();
  virtual void layout();
  void layout(int depth);
  virtual void close() = 0;
  virtual void paint();
};
class List final : public View {
 public:
  List();
  void layout() override;
  void close() override;
};
}
