// no-compile: the base comes from Unity
public class Player : MonoBehaviour
{
    private Rigidbody _body;
    public float Mass => _body.mass;
}
