struct AfterPlainEntry {
  AfterPlainEntry() = default;
  AfterPlainEntry(const AfterPlainEntry& other) // expect: depth
      : width(other.width),
#ifndef LITE
        filter(other.filter),
#endif
        height(other.height) {}

  int width = 0;
#ifndef LITE
  int filter = 0;
#endif
  int height = 0;
  int depth = 0;
};

struct BeforePlainEntry {
  BeforePlainEntry() = default;
  BeforePlainEntry(const BeforePlainEntry& other) // expect: depth
      : width(other.width)
#ifdef FULL
      , filter(other.filter)
#endif
      , height(other.height) {}

  int width = 0;
#ifdef FULL
  int filter = 0;
#endif
  int depth = 0;
  int height = 0;
};

struct LastEntryIsConditional {
  LastEntryIsConditional() = default;
  LastEntryIsConditional(const LastEntryIsConditional& other) // expect: depth
      : width(other.width)
#ifdef FULL
      , filter(other.filter)
#endif
  {
    height = other.height;
  }

  int width = 0;
#ifdef FULL
  int filter = 0;
#endif
  int height = 0;
  int depth = 0;
};
