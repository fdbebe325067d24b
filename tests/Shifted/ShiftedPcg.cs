global using PCG = Igwo.Tests.ShiftedPcg;
using Igwo.Optimization.Numerics;

namespace Igwo.Tests;

/// <summary>Stands in for CsCheck's generator, which is sealed, in the configuration Shifted.</summary>
internal sealed class ShiftedPcg(uint stream, ulong seed)
{
    private readonly CsCheck.PCG generator = new(stream + (uint)Seeds.Offset, seed);

    public static implicit operator CsCheck.PCG(ShiftedPcg shifted) => shifted.generator;
}
