/** What the standard library and common C++ frameworks mean by their names. */
import { wordSet } from "../collections.ts";

/** Numbers, and handles that are numbers or pointers, whatever header declares them. */
export const NUMBER_PATTERN = /^(u?int(_fast|_least)?(8|16|32|64)(_t)?|[SU]int(8|16|32|64)|qu?int(8|16|32|64|ptr))$/;
export const NUMBERS =
  wordSet(`intptr_t uintptr_t intmax_t uintmax_t size_t ssize_t ptrdiff_t off_t off64_t time_t clock_t
  pid_t uid_t gid_t mode_t socklen_t streamsize streamoff sig_atomic_t uint ulong ushort uchar u_int u_long u_short
  u_char qreal qsizetype qlonglong qulonglong wchar_t DWORD WORD BYTE UINT ULONG LONG BOOL HRESULT SOCKET GLint GLuint
  GLfloat GLenum GLsizei GLboolean ALuint ALint ALfloat`);
/** Projects give these names to classes of their own. */
export const REUSED_NUMBER_NAMES = wordSet("clock_t mode_t time_t SOCKET");

/** Null until they are given an object. */
export const SMART_POINTERS = wordSet(`unique_ptr shared_ptr auto_ptr scoped_ptr intrusive_ptr QScopedPointer
  QSharedPointer TUniquePtr TSharedPtr`);
/** They keep what they hold alive, and give out pointers into it. */
export const OWNERS = wordSet(
  "string wstring basic_string u8string u16string u32string vector array path QString QByteArray",
);
export const VIEWS = wordSet(`string_view wstring_view basic_string_view span Span Slice StringRef StringPiece ArrayRef
  QStringView`);
/** Methods that return a pointer into their object, and those that return a new string. */
export const POINTS_INSIDE = wordSet("c_str data constData");
export const RETURNS_STRING = wordSet("str substr string to_string toStdString toUtf8 toLatin1 toLocal8Bit");
export const CONTAINERS = wordSet(`vector list forward_list deque map multimap set multiset unordered_map unordered_set
  unordered_multimap unordered_multiset QList QVector QMap QHash QSet`);
/** They can be copied if their type arguments can. */
export const COPYABLE: ReadonlySet<string> = new Set([
  ...CONTAINERS,
  ...wordSet(`string wstring string_view array pair tuple optional path QString QStringList QByteArray QDateTime QUrl
    QUuid QColor FString FName FVector FRotator`),
]);
export const SHARES_ON_COPY = wordSet("shared_ptr weak_ptr function QSharedPointer");
/** They own something, or point into themselves, so their bytes alone are not their value. */
export const NOT_TRIVIAL: ReadonlySet<string> = new Set([
  ...CONTAINERS,
  ...SMART_POINTERS,
  ...SHARES_ON_COPY,
  ...wordSet("string wstring basic_string path QString QStringList QByteArray"),
]);
/** Each object has its own, and no copy takes it along. */
export const PER_OBJECT = wordSet(`mutex recursive_mutex timed_mutex shared_mutex shared_timed_mutex condition_variable
  condition_variable_any once_flag thread jthread counting_semaphore binary_semaphore atomic_flag QMutex QRecursiveMutex
  QReadWriteLock QWaitCondition QTimer pthread_mutex_t pthread_cond_t CRITICAL_SECTION signal connection`);
export const MOVE_ONLY = wordSet(`atomic unique_ptr scoped_ptr QScopedPointer TUniquePtr ifstream ofstream fstream
  stringstream ostringstream istringstream future promise`);
/** A move only copies them. */
export const UNCHANGED_BY_MOVE = wordSet("string_view span reference_wrapper initializer_list duration time_point");

/** Functions that only read their arguments. */
export const TAKES_VALUES = wordSet(`printf fprintf vprintf assert Q_ASSERT to_string min max clamp qMin qMax qBound abs
  fabs sqrt pow floor ceil round sin cos strlen strcmp strncmp memcmp malloc calloc realloc free close fclose
  CloseHandle push_back emplace_back connect disconnect addWidget`);
/** Functions that free or close their argument, and methods that do so with their object. */
export const FREES = wordSet("free fclose close CloseHandle munmap qDeleteAll g_free");
export const RELEASES = wordSet("release Release drop unref Unref decRef destroy deleteLater");
/** Functions that write bytes to their first argument. Their last is the number of bytes. */
export const SETS_BYTES = wordSet("memset bzero ZeroMemory RtlZeroMemory SecureZeroMemory");
export const COPIES_BYTES = wordSet("memcpy memmove CopyMemory");
export const NEVER_RETURNS =
  /^(abort|exit|_Exit|quick_exit|terminate|qFatal)$|^_*throw_(?!if|on_|unless|when)|(unreachable|not_?reached|bugcheck)$/i;
/** Given `false`, they mark a path that is never taken. */
export const ASSERTS = /assert$/i;
/** They keep the argument that is moved to them. */
export const TAKES_OWNERSHIP =
  wordSet(`push_back push_front emplace_back emplace_front push reset make_unique make_shared
  make_pair make_tuple make_optional`);
/** Methods after which an object has a value, whatever it held. */
export const REFILLS = wordSet("clear reset assign swap emplace store fill");
export const MUTATORS =
  wordSet(`push push_back push_front pop pop_back pop_front emplace emplace_back emplace_front append
  insert erase clear resize assign add enqueue prepend`);

/** They run the function that they are given at once, on another thread. */
export const THREADS = wordSet("thread jthread");
export const STARTS_THREAD = wordSet("async pthread_create CreateThread _beginthreadex _beginthread SDL_CreateThread");
/** They keep the function that they are given, and call it later. */
export const KEEPS_CALLBACK = wordSet("connect singleShot");
/** Qt's own functions, which know nothing of a subclass's members. */
export const TAKES_A_QOBJECT = wordSet(
  "moveToThread setParent installEventFilter setupUi retranslateUi addWidget setBuddy",
);
/** They run the function that they are given before they return. */
export const RUNS_CALLBACK =
  /for_?each|each$|visit|invoke|^(call_once|apply|generate|transform|sort|run|with)|_if$|_of$/i;
/** Given an array or a container, they point into it or measure it, and neither read nor write what it holds. */
export const POINTS_INTO = wordSet("data begin end cbegin cend");
export const MEASURES = wordSet("size ssize empty");
/** Macros that only look at their arguments. */
export const OBSERVING_MACRO =
  /ASSERT|CHECK|VERIFY|EXPECT|ENSURE|LOG|TRACE|DEBUG|WARN|ERR|PRINT|UNUSED|PROFILE|SYNC_POINT|THROW|^Q_[DQ]$/;

/** Unreal zeroes every object of a class with this macro. */
export const ZEROED_BY_ENGINE = wordSet("UCLASS");
/** Qt bases that are no `QObject`, and take no such parent. */
export const QT_WITHOUT_PARENT = wordSet(
  "QRunnable QEvent QSharedData QList QString QGraphicsItem QTreeWidgetItem QListWidgetItem",
);
/** Test frameworks call these before any test. */
export const FIXTURE_SET_UP = wordSet("SetUp setUp initTestCase");
/** Macros that forbid copies. */
export const FORBIDS_COPIES = /COPY|Q_OBJECT|GDCLASS|GENERATED/;
export const FREEING_MACRO = /^[A-Z_]*(DELETE|FREE|RELEASE)[A-Z_]*$/;
/** Qt's and Unreal's own tools read these, and rules know them by name. They are never expanded. */
export const FRAMEWORK_MACRO = /^(Q|QT|QML)_|^U(CLASS|STRUCT|PROPERTY|FUNCTION|ENUM|INTERFACE)$|^GENERATED_|^GDCLASS$/;

export const TEST_HEADER = /^#\s*include\s*["<](.*\/)?(gtest|gmock|catch2?|doctest|cppunit|Qt?Test|boost\/test)\b/;
