using System.Text.Json.Serialization;

namespace GrpcRotation;

/// <summary>What <see cref="Convention.Match"/> found.</summary>
/// <param name="Verdict">Use a candidate only if this is <see cref="MatchVerdict.Match"/>.</param>
/// <param name="Message">What was found, or why nothing was and which further pose would settle it.</param>
/// <param name="Candidates">
/// The best first: a match and its runner-up, or up to eight that the pairs cannot tell apart. None if nothing fits.
/// </param>
public sealed record MatchResult(MatchVerdict Verdict, string Message, IReadOnlyList<MatchCandidate> Candidates);

/// <summary>One way to turn the first view into the second.</summary>
/// <param name="Options">The conversion. Its base and tool are in the first view's own format.</param>
/// <param name="Description">The same in words.</param>
/// <param name="RmsAngle">
/// The error that it leaves in the rotations, over the pairs that are neither wild nor rejected.
/// </param>
/// <param name="RmsMeters">The same for the positions; zero if the target has none.</param>
/// <param name="Errors">One for each pair.</param>
public sealed record MatchCandidate(
    ConversionOptions Options,
    string Description,
    Angle RmsAngle,
    [property: JsonConverter(typeof(RotationJsonConverter))] double RmsMeters,
    IReadOnlyList<PairError> Errors
);

/// <summary>How far a converted sample is from the second view's. Both are NaN if either sample is rejected.</summary>
/// <param name="Angle">Between their rotations.</param>
/// <param name="Meters">Between their positions.</param>
/// <param name="IsWild">Whether it is so far beyond the others that the pair was set aside.</param>
public sealed record PairError(
    Angle Angle,
    [property: JsonConverter(typeof(RotationJsonConverter))] double Meters,
    bool IsWild
);
