using CsCheck;
using GrpcRotation.Internal;
using Check = GrpcRotation.Testing.Check;

namespace GrpcRotation.Core.Tests;

public class PropertyTests
{
    private static readonly Gen<(string From, string To, double[] Values)> Batches =
        from source in FormatAmong(Inputs)
        from target in FormatAmong(Outputs)
        from count in Gen.Int[1, 150]
        from seed in Gen.Int
        let random = new Random(seed)
        select (source, target, Enumerable.Range(0, count).SelectMany(_ => random.Values(source)).ToArray());

    [Fact]
    public void Every_width_gives_the_same_bits() =>
        ForAll(
            (options, values) =>
            {
                values[values.Length / 2] *= 7;
                options = options with
                {
                    Invert = values[0] > 0,
                    World = values[1] > 0 ? FrameChange.Parse("enu:ned") : null,
                };
                var scalar = Run(new RotationConverter(options, LaneWidth.Scalar), values);
                foreach (var width in Enum.GetValues<LaneWidth>())
                    Check.SameBits(scalar, Run(new RotationConverter(options, width), values));
            }
        );

    [Fact]
    public void A_result_does_not_depend_on_its_batch() =>
        ForAll(
            (options, values) =>
            {
                values[values.Length / 3] = double.NaN;
                var alone = values.Chunk(options.From.ValueCount).SelectMany(sample => Run(options, sample));
                Check.SameBits([.. alone], Run(options, values));
            }
        );

    [Fact]
    public void A_round_trip_keeps_the_rotation() =>
        ForAll(
            (options, values) =>
            {
                var back = Run(options.To.Name, "quaternion-wxyz", Run(options, values));
                foreach (var (sample, quaternion) in values.Chunk(options.From.ValueCount).Zip(back.Chunk(4)))
                    Check.AtMost(
                        Check.AnyFormatBound,
                        Exact.Read(options.From.Name, sample).ErrorOf("quaternion-wxyz", quaternion),
                        sample
                    );
            }
        );

    [Fact]
    public void Outputs_are_in_their_ranges() =>
        ForAll(
            (options, values) =>
            {
                var name = options.To.Name.Split(':')[0];
                var halfTurn = name == options.To.Name ? Math.PI : 180;
                foreach (var v in Run(options, values).Chunk(options.To.ValueCount))
                {
                    Assert.DoesNotContain(v, value => value == 0 && double.IsNegative(value));
                    var length = Math.Sqrt(v[..3].Sum(value => value * value));
                    Assert.True(
                        name switch
                        {
                            "axis-angle" => Math.Abs(length - 1) < 4e-16 && v[3] >= 0 && v[3] <= halfTurn,
                            "rotation-vector" => length <= halfTurn * (1 + 5e-16),
                            "mrp" => length <= 1 + 5e-16,
                            "quaternion-wxyz" => v[0] >= 0 && Math.Abs(double.Hypot(length, v[3]) - 1) < 5e-16,
                            "quaternion-xyzw" => v[3] >= 0 && Math.Abs(double.Hypot(length, v[3]) - 1) < 5e-16,
                            "matrix" or "matrix-column-major" or "6d-columns" or "6d-rows" => Math.Abs(length - 1)
                                < 1e-15,
                            "matrix-3x2" => Math.Abs(double.Hypot(double.Hypot(v[0], v[2]), v[4]) - 1) < 1e-15,
                            "unity-euler" or "unreal-rotator" => Math.Abs(v[0]) <= halfTurn / 2
                                && v[1..].All(angle => angle > -halfTurn && angle <= halfTurn),
                            _ => v[0] > -halfTurn
                                && v[0] <= halfTurn
                                && v[2] > -halfTurn
                                && v[2] <= halfTurn
                                && (
                                    name[^1] == name[^3]
                                        ? v[1] >= 0 && v[1] <= halfTurn
                                        : Math.Abs(v[1]) <= halfTurn / 2
                                ),
                        },
                        $"{options.To}: {Cases.Text(v)}"
                    );
                }
            }
        );

    /// <summary>The 48 Euler formats would crowd out the others in a plain draw.</summary>
    private static Gen<string> FormatAmong(string[] names) =>
        from isAny in Gen.Bool
        let some = isAny ? names : [.. names.Where(name => !name.StartsWith("euler", StringComparison.Ordinal))]
        from i in Gen.Int[0, some.Length - 1]
        select some[i];

    // CsCheck's own seed fixes only the first case of a run, so one seeded generator draws them all.
    private static void ForAll(Action<ConversionOptions, double[]> property)
    {
        var seeded = new PCG(1, 20261220);
        for (var i = 0; i < 400; i++)
        {
            var (from, to, values) = Batches.Generate(seeded, null, out _);
            property(Options(from, to), values);
        }
    }
}
