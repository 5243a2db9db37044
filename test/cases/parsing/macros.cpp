// no-compile: the macros belong to frameworks
class API Exported {
 public:
  Exported() {}
  int a; // expect: uninitialized-member a
};
class Widget : public QObject {
  Q_OBJECT
  Q_PROPERTY(int count READ count NOTIFY changed)
 public:
  Widget() {
    connect(this, SIGNAL(changed(int)), SLOT(update(int)));
  }
  void set(int count_) {
    count_ = count_; // expect: self-assignment count_
    if (open_) emit changed(0);
  }
 signals:
  void changed(int);
 public slots:
  void update(int);
 private:
  int count_ = 0;
  bool open_; // expect: uninitialized-member open_
};
class Sprite : public Node {
  GDCLASS(Sprite, Node);
  int frame; // expect: uninitialized-member frame
 public:
  Sprite() {}
};
UCLASS()
class GAME_API AHero : public AActor {
  GENERATED_BODY()
 public:
  AHero(int Speed) { Speed = Speed; } // expect: self-assignment Speed
  UPROPERTY(EditAnywhere, Category = "Stats")
  float Health;
  int Speed;
};
class Guarded {
  Mutex mu_;
  int hits_ GUARDED_BY(mu_); // expect: uninitialized-member hits_
  Item* item_;
 public:
  Guarded() { item_ = MY_NEW Item(); }
};
class MacroMayAssign {
  int count_;
 public:
  MacroMayAssign() { INIT_FIELDS }
};
