using System.Text.Json;
using Xunit;

namespace GrpcRotation.Testing;

/// <summary>A pasted text and its verdict, which Core, the tool, the service and the page must all give.</summary>
/// <param name="From">The format that it is said to be in, or empty.</param>
/// <param name="Text">The text.</param>
/// <param name="QuaternionWxyz">Its rotation, unless it is refused.</param>
/// <param name="PositionM">Its position, if it has one.</param>
/// <param name="MayRefuse">Whether its rotation takes arithmetic, which is refused here.</param>
/// <param name="Words">What a refusal says.</param>
public sealed record PastedCase(
    string From,
    string Text,
    double[]? QuaternionWxyz,
    double[]? PositionM,
    bool MayRefuse,
    string Words = ""
)
{
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    public bool IsRefused => QuaternionWxyz is null || MayRefuse;

    public static PastedCase[] Of(string corpus) =>
        JsonSerializer.Deserialize<PastedCase[]>(
            File.ReadAllText(
                corpus == "own" ? Repository.PathOf("tests/cases/pasted.json") : Needs.Shared("cases/pasted.json")
            ),
            Json
        )!;

    /// <summary>What is wrong with a verdict, or null.</summary>
    /// <param name="values">
    /// qx, qy, qz and qw, after x, y and z in metres if it has a position; or null for a refusal.
    /// </param>
    /// <param name="refusal">Its words, where they should be Core's.</param>
    /// <param name="tolerance">For values that were rounded.</param>
    public string? FaultOf(double[]? values, string? refusal, double tolerance = 1e-10)
    {
        bool IsRight(double[] read) =>
            Exact.Read("quaternion-wxyz", QuaternionWxyz).ErrorOf("quaternion-xyzw", read.AsSpan(^4)) < tolerance
            && (PositionM ?? []).Zip(read).All(pair => Math.Abs(pair.First - pair.Second) < tolerance);
        var isRight = IsRefused
            ? values is null && (refusal?.Contains(Words) ?? true)
            : values is not null && IsRight(values);
        return isRight
            ? null
            : $"[{From}] {Text.ReplaceLineEndings("\\n")} => {(values is null ? refusal : Cases.Text(values))}";
    }

    /// <summary>Fails with every fault, not only the first.</summary>
    public static async Task CheckAllAsync(IEnumerable<PastedCase> cases, Func<PastedCase, Task<string?>> faultOf)
    {
        var faults = new List<string?>();
        foreach (var one in cases)
            faults.Add(await faultOf(one));
        Assert.True(faults.TrueForAll(fault => fault is null), string.Join('\n', faults.OfType<string>()));
    }
}
