// no-compile: needs Unity
using UnityEngine;

public class Rudder : MonoBehaviour
{
    private readonly GameObject _ship = GameObject.Find("Ship"); // expect: GameObject.Find
    private readonly Vector3 _ahead = new Vector3(0, 0, 1);
    private Rigidbody _body;

    public Rudder() { _body = GetComponent<Rigidbody>(); } // expect: GetComponent

    private void Awake() { _body = GetComponent<Rigidbody>(); }
}

public class Chart
{
    private readonly GameObject _ship = GameObject.Find("Ship");
}
