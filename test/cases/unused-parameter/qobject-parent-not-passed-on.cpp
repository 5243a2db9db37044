// The macro stands in for #include <QObject>: the base is out of the linter's sight, as in a real project.
#define TOOLKIT_HEADER class QObject { public: explicit QObject(QObject* parent = nullptr); virtual ~QObject(); };
TOOLKIT_HEADER;
class TideGauge : public QObject {
 public:
  explicit TideGauge(int station, QObject* parent = nullptr);
  int station() const { return station_; }

 private:
  int station_;
};
TideGauge::TideGauge(int station, QObject* parent) : station_(station) {}  // expect: parent
