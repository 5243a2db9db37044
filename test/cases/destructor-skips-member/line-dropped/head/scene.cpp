struct Light {};
class Scene {
 public:
  Scene(Light* key, Light* fill) : key_(key), fill_(fill) {}
  Scene(const Scene&) = delete;
  Scene& operator=(const Scene&) = delete;
  ~Scene() {  // expect: fill_
    delete key_;
  }

 private:
  Light* key_;
  Light* fill_;
};
