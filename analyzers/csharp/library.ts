/** What the .NET class library means by its names. */

import { wordSet } from "../collections.ts";
import { DISPOSABLE } from "./resources.ts";

/** They have a parameterless constructor, an `Add` method, and a constructor that copies another. */
export const COLLECTIONS = wordSet(`List Dictionary HashSet SortedList SortedDictionary SortedSet LinkedList Collection
  ObservableCollection BindingList ConcurrentBag ConcurrentDictionary ArrayList Hashtable NameValueCollection
  StringCollection`);
export const MUTABLE_COLLECTIONS: ReadonlySet<string> = new Set([
  ...COLLECTIONS,
  ...wordSet("IList IDictionary ISet ICollection Queue Stack ConcurrentQueue StringBuilder"),
]);
export const COLLECTION_MUTATORS =
  wordSet(`Add AddRange TryAdd Insert Remove RemoveAt RemoveAll TryRemove Clear Enqueue Dequeue Push
  Pop Append AppendLine Sort UnionWith`);
/** Their one type argument is that of their elements. */
export const SEQUENCES = wordSet(`List IList IEnumerable IAsyncEnumerable ICollection IReadOnlyList IReadOnlyCollection
  IQueryable IOrderedEnumerable DbSet HashSet ISet Collection ObservableCollection ImmutableArray ImmutableList`);
/** LINQ's methods that give a sequence of the same elements, or one of them, and those whose lambda is given each. */
export const KEEPS_ELEMENTS =
  wordSet(`Where OrderBy OrderByDescending ThenBy ThenByDescending Skip Take Distinct Reverse
  ToList ToArray AsEnumerable AsQueryable AsNoTracking Include`);
export const GIVES_ELEMENT = wordSet("First FirstOrDefault Single SingleOrDefault Last LastOrDefault Find");
export const VISITS_ELEMENTS = wordSet("Select SelectMany ConvertAll ForEach");
export const DELEGATES = wordSet("Action Func Predicate EventHandler Comparison");
/** Each object has its own, and no copy takes it along. */
export const CSHARP_PER_OBJECT =
  wordSet(`Lazy Lock SpinLock SemaphoreSlim Semaphore Mutex ReaderWriterLockSlim ManualResetEvent
  ManualResetEventSlim AutoResetEvent CancellationTokenSource TaskCompletionSource Thread Timer ThreadLocal AsyncLocal`);
export const REFERENCE_TYPES: ReadonlySet<string> = new Set([
  ...MUTABLE_COLLECTIONS,
  ...DELEGATES,
  ...[...CSHARP_PER_OBJECT].filter((name) => name !== "SpinLock"),
  ...wordSet(`string String object Object Task Uri Stream MemoryStream FileStream TextReader TextWriter StreamReader
    StreamWriter BinaryReader BinaryWriter Type Random HttpClient Regex Exception Stopwatch Encoding CultureInfo Process
    FileInfo DirectoryInfo FileSystemWatcher Socket TcpClient Version Assembly MethodInfo ActivitySource Activity Meter
    Channel BlockingCollection ReadOnlyCollection ReadOnlyDictionary XDocument XElement XmlDocument DataTable
    JsonSerializerOptions TimeProvider StringWriter StringReader`),
  ...DISPOSABLE,
]);
/** Structs that no method changes. */
export const IMMUTABLE_VALUES = wordSet(
  "DateTime DateTimeOffset TimeSpan DateOnly TimeOnly Guid IntPtr CancellationToken",
);

/** Methods of every string or object, and so no extension methods that could accept null. */
export const INSTANCE_METHODS =
  wordSet(`ToString GetType GetHashCode Trim TrimStart TrimEnd ToLower ToLowerInvariant ToUpper
  ToUpperInvariant Substring Split StartsWith EndsWith Replace Clone`);
export const THROW_HELPER = /^Throw[A-Z]\w*Exception$/;

/** They run the function that they are given at once, on another thread. */
export const STARTS_WORK = wordSet(`Task.Run Factory.StartNew ThreadPool.QueueUserWorkItem
  ThreadPool.UnsafeQueueUserWorkItem`);

const TIME = "int hour, int minute, int second";
const DATE = "int year, int month, int day";

/** The parameters of constructors whose arguments are easily mixed up. */
export const CONSTRUCTORS: Record<string, string[]> = {
  ArgumentException: ["string message, string paramName", "string message, string paramName, Exception innerException"],
  ArgumentNullException: ["string paramName", "string paramName, string message"],
  ArgumentOutOfRangeException: [
    "string paramName",
    "string paramName, string message",
    "string paramName, object actualValue, string message",
  ],
  ObjectDisposedException: ["string objectName, string message"],
  FileNotFoundException: ["string message, string fileName"],
  TimeSpan: [
    "int hours, int minutes, int seconds",
    "int days, int hours, int minutes, int seconds",
    "int days, int hours, int minutes, int seconds, int milliseconds",
  ],
  DateTime: [DATE, `${DATE}, ${TIME}`, `${DATE}, ${TIME}, int millisecond`],
  DateOnly: [DATE],
  TimeOnly: ["int hour, int minute", TIME],
  Version: ["int major, int minor", "int major, int minor, int build", "int major, int minor, int build, int revision"],
  Size: ["int width, int height"],
  SizeF: ["float width, float height"],
  Rectangle: ["int x, int y, int width, int height"],
  RectangleF: ["float x, float y, float width, float height"],
  Thickness: ["double left, double top, double right, double bottom"],
  NetworkCredential: ["string userName, string password", "string userName, string password, string domain"],
  MailAddress: ["string address, string displayName"],
  ArraySegment: ["T[] array, int offset, int count"],
  SemaphoreSlim: ["int initialCount, int maxCount"],
};

/** Exceptions that take `(message)` and `(message, innerException)`. */
export const PLAIN_EXCEPTIONS = wordSet(`Exception ApplicationException SystemException InvalidOperationException
  NotSupportedException NotImplementedException FormatException IOException InvalidDataException TimeoutException
  ArgumentException OperationCanceledException UnauthorizedAccessException KeyNotFoundException SerializationException
  HttpRequestException DbException JsonException`);
/** The library's structs that hold a fixed number of elements. */
export const INLINE_ARRAY = /^InlineArray\d+$/;
