// no-compile: the frameworks are not referenced
class Player : MonoBehaviour
{
    [SerializeField] private Rigidbody body;
    private Animator animator;
    void Awake() { animator = GetComponent<Animator>(); }
    void Update() { body.AddForce(animator.velocity); }
}
class Blog
{
    private Blog() { }
    public Blog(string title) { Title = title; Posts = new List<Post>(); }
    public int Id { get; private set; }
    public string Title { get; private set; }
    public virtual ICollection<Post> Posts { get; set; }
    public override string ToString() => Title.Trim() + Id;
}
class Store : DbContext
{
    public Store(DbContextOptions<Store> options) : base(options) { }
    public DbSet<Blog> Blogs { get; }
    public int Count() => Blogs.Count();
}
class Message
{
    [JsonProperty] private readonly string _body;
    [field: DataMember] public string Sender { get; }
    [JsonConstructor] public Message() { }
    protected Message(SerializationInfo info, StreamingContext context) { }
    public int Length => _body.Length + Sender.Length;
}
class Service
{
    [Inject] private readonly ILogger _logger;
    [Import] private IClock Clock { get; set; }
    public Service() { }
    public void Run() => _logger.Log(Clock.Now);
}
partial class MainWindow : Window
{
    private Button _save;
    public MainWindow() { InitializeComponent(); _save.Focus(); Header.Text = "Hello"; }
}
partial class ViewModel : ObservableObject
{
    [ObservableProperty] private string _name;
    [ObservableProperty] public partial int Age { get; set; }
    public ViewModel(string name, int age) { Name = name; Age = age; }
    public int Length => _name.Length;
}
