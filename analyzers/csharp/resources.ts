/** What in the .NET class library must be disposed. */
import { wordSet } from "../collections.ts";

export const DISPOSABLE =
  wordSet(`FileStream BufferedStream GZipStream DeflateStream CryptoStream NetworkStream SslStream
  StreamReader StreamWriter BinaryReader BinaryWriter ZipArchive Socket TcpClient UdpClient HttpClient HttpListener
  WebClient ClientWebSocket Timer PeriodicTimer FileSystemWatcher Process SemaphoreSlim Semaphore Mutex ManualResetEvent
  ManualResetEventSlim AutoResetEvent EventWaitHandle CountdownEvent ReaderWriterLockSlim CancellationTokenSource
  BlockingCollection ThreadLocal MemoryCache SqlConnection DataTable DataSet Stream TextReader TextWriter IDisposable
  IMemoryOwner CancellationTokenRegistration Bitmap Font Pen SolidBrush CompositeDisposable`);

/** Calls whose result the caller must dispose. */
export const OPENS = wordSet(`File.Open File.OpenRead File.OpenWrite File.OpenText File.Create File.CreateText
  File.AppendText CancellationTokenSource.CreateLinkedTokenSource`);

/** For each method of a pool, `Marshal` or `GCHandle` that lends something, the one that takes it back. */
export const RETURNED_BY: ReadonlyMap<string, string> = new Map([
  ["Rent", "Return"],
  ["Alloc", "Free"],
  ["AllocHGlobal", "FreeHGlobal"],
  ["AllocCoTaskMem", "FreeCoTaskMem"],
]);

export const DISPOSAL_INTERFACES = wordSet("IDisposable IAsyncDisposable");

/** The methods that a type's disposal may be spread over. */
export const DISPOSAL_METHOD = /^(On)?Dispos(e|ing|ed)/;

/** Methods that end the object that they are called on. */
export const DISPOSES = /^(?!Log).*Dispose|^Close(Async)?$|^FinalRelease$|^Free$/;
