struct Lane {
  const char* name;
  int width;
  int limit;
};
const Lane kLanes[] = {
    {.name = "north", .width = 3, .limit = 50},
    {.name = "south", .width = 3, .limit = 50},
    {.name = "east", .width = 4},  // expect: limit
    {.name = "west", .width = 4, .limit = 70},
    {.name = "ramp", .width = 2, .limit = 30},
};
