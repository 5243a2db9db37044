#pragma once
struct Hive {
  Hive() { label = nullptr; }
  const char* name() const { return label; }
  const char* label;
  int swarms;  // expect: swarms
  int frames;
};
