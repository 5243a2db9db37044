namespace store {
namespace rows {
struct Link {
  Link(int channel, int user);
};
}
}
namespace db = store::rows;

void listen(int user, int channel) {
  db::Link link(user, channel);  // expect: user
}
