// The bottom floor, which nearly every folder uses.
global using Igwo.Optimization.Input;
global using Igwo.Optimization.Numerics;
// Eight points side by side. The width is fixed, so that no result depends on the processor's own.
global using LaneBits = System.Runtime.Intrinsics.Vector512<ulong>;
global using Lanes = System.Runtime.Intrinsics.Vector512<double>;
