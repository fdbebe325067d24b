global using Random = Igwo.Tests.ShiftedRandom;
using Igwo.Optimization.Numerics;

namespace Igwo.Tests;

/// <summary>Stands in for the tests' own generator in the configuration Shifted.</summary>
internal sealed class ShiftedRandom(int seed) : System.Random(seed + (Seeds.Offset * 1_000_003));
