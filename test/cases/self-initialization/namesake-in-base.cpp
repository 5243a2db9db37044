struct Peer {
  int buffer = 0;
};

struct SecurePeer : Peer {
  SecurePeer() : buffer(Peer::buffer) {}
  int buffer;
};
