using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Igwo.Optimization.Numerics;

/// <summary>Vectors that start on a cache line. If the collector moves them, only speed suffers.</summary>
internal readonly struct LaneBuffer
{
    public const int Width = 8;
    private readonly double[] storage;
    private readonly int start;
    private readonly int length;

    public unsafe LaneBuffer(int vectors)
    {
        length = checked(vectors * Width);
        storage = new double[length + Width];
        start = (int)((nuint)(-(nint)Unsafe.AsPointer(ref storage[0])) % 64 / sizeof(double));
    }

    public Span<double> Numbers => storage.AsSpan(start, length);

    public Span<Lanes> Vectors => MemoryMarshal.Cast<double, Lanes>(Numbers);

    public ref double this[int index] => ref storage[start + index];
}
