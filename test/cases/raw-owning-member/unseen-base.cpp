// no-compile: the toolkit's base class is out of sight
struct Chart : Widget {};
struct ChartPage {
  Chart* chart;
  ChartPage() : chart(new Chart()) {}
};
