using static GrpcRotation.Internal.Text.TextRefusal;

namespace GrpcRotation.Internal.Text;

/// <summary>A token that is not explained.</summary>
/// <param name="Clause">Names it and says what to write, as a sample's rejection does.</param>
/// <param name="Fault">Its kind.</param>
internal sealed record Problem(string Clause, TextFault Fault = TextFault.Token)
{
    public static Problem NotANumber(string word) => new($"{Quote(word)} is not a number");

    public static Problem Stray(string word) =>
        new($"{Quote(word)} is not a number, a name or a known unit: remove it", TextFault.Stray);

    public static Problem OtherUnit(string unit) =>
        new($"{Quote(unit)} is not a unit of a pose here: give angles in deg or rad, and lengths in m, cm, mm or in");

    public static Problem Call(string function) =>
        new($"{Quote(function + "(...)")} is not worked out here: give its result", TextFault.Operation);

    public static Problem Arithmetic(string text) =>
        new(
            text switch
            {
                "'" or "\"" or "′" or "″" or "’" or "”" =>
                    $"the mark {text} may mean a transpose, or minutes or seconds of arc: give plain values",
                "..." or "…" => "'...' stands for values that were left out: give them all, as numpy.savetxt does",
                _ => $"{Quote(text)} is not worked out here: give the result, as numbers or multiples of pi",
            },
            TextFault.Operation
        );

    public TextRefusal ToRefusal() => new(Fault, $"{char.ToUpperInvariant(Clause[0])}{Clause[1..]}.");
}
