struct Job {
  int priority;
  explicit Job(int priority) { priority = this->priority; } // expect: priority
};
struct Task {
  int m_rank;
  explicit Task(int rank);
};
Task::Task(int rank) {
  rank = m_rank; // expect: m_rank
}
struct Ticket {
  int number_ = 4;
  explicit Ticket(int& number) { number = number_; }
};
