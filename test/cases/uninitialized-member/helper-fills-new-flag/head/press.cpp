class Press {
 public:
  int run(int sheets) { load(sheets); return pages(); }

 private:
  void load(int sheets) { sheets_ = sheets; duplex_ = sheets > 1; }
  int pages() const { return duplex_ ? sheets_ * 2 : sheets_; }
  int sheets_;
  bool duplex_;
};
