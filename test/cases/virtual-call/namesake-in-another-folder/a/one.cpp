// no-compile: the two files belong to different programs
struct Task { Task() { begin(); } virtual void begin() {} };
