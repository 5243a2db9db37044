public class Rigidbody { public void Push() { } }
public class MonoBehaviour { public T GetComponent<T>() where T : new() => new T(); }

public class Ship : MonoBehaviour
{
    private Rigidbody body;

    private void Awake()
    {
        Rigidbody body = GetComponent<Rigidbody>(); // expect: body
    }

    private void Update() => body.Push();
}
