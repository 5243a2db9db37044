struct Box {
  void check();
};

class Settings {
 public:
  Settings() {
#ifdef WITH_UPLOAD
    addUpload();
#endif
    refresh();
  }

 private:
  void addUpload() { upload_ = new Box; }
  void refresh() {
#ifdef WITH_UPLOAD
    upload_->check();
#endif
  }

  Box* upload_;
};
