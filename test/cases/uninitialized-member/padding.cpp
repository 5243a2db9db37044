struct Packet {
  Packet() : size(0), kind(0) {}
  int size;
  short kind;
  short padding0;
};
