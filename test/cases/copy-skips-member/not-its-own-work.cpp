struct Message {
  virtual ~Message() = default;
  virtual void merge(const Message& other) = 0;
  void copy(const Message& other) { merge(other); }
};

struct Text : Message {
  Text& operator=(const Text& other) {
    copy(other);
    return *this;
  }
  void merge(const Message& other) override { size = static_cast<const Text&>(other).size; }
  int size = 0;
};

struct Corner {
  void CopyFrom(const Corner& other) {
    x = other.x;
    y = other.y;
  }
  int x = 0;
  int y = 0;
  Corner* following = nullptr;
};

struct Buffer {
  Buffer() = default;
  Buffer(const Buffer& other) : size(other.size) {}
  int size = 0;
};

class SmallBuffer : public Buffer {
 public:
  SmallBuffer(const SmallBuffer& other) : Buffer(other) {}

 private:
  char room_[16];
};
