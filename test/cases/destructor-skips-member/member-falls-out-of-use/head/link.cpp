struct Errors;
int errors_new(Errors** errors);
void errors_free(Errors* errors);

class Link {
 public:
  Link() {}
  Link(const Link&) = delete;
  Link& operator=(const Link&) = delete;
  ~Link() {}

 private:
  Errors* errors_ = nullptr;
};
