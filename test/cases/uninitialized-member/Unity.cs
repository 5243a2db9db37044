// no-compile: the base comes from Unity
public class Player : MonoBehaviour
{
    [SerializeField] private Rigidbody _body;
    private Animator _animator; // expect: _animator
    public float Mass => _body.mass * _animator.speed;
}
