#include <sys/un.h>

class Pipe {
 public:
  Pipe() { *address_.sun_path = 0; }

 private:
  struct sockaddr_un address_;
};
