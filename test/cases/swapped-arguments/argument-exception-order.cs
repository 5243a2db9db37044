using System;
public sealed class Sampler
{
    public Sampler(string channel, int rate)
    {
        if (channel.Length == 0) throw new ArgumentException(nameof(channel), "A channel needs a name."); // expect: ArgumentException
        if (rate <= 0) throw new ArgumentOutOfRangeException("The rate must be positive.", nameof(rate)); // expect: ArgumentOutOfRangeException
        (Channel, Rate) = (channel, rate);
    }
    public string Channel { get; }
    public int Rate { get; }
}
