struct Dialog {
  explicit Dialog(const char* title, int w = 0);
};

struct Question : Dialog {
  explicit Question(int max_w) : Dialog("?") {}
};
