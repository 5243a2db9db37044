struct Errors;
int errors_new(Errors** errors);
void errors_free(Errors* errors);

class Link {
 public:
  Link() { errors_new(&errors_); }
  Link(const Link&) = delete;
  Link& operator=(const Link&) = delete;
  ~Link() { errors_free(errors_); }

 private:
  Errors* errors_ = nullptr;
};
