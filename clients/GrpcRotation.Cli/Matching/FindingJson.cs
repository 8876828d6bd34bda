using System.Text.Json;
using System.Text.Json.Nodes;

namespace GrpcRotation.Cli.Matching;

/// <summary>A finding for scripts.</summary>
internal static class FindingJson
{
    public static string Of(Finding finding)
    {
        var (verdict, message, candidates) = finding.Result;
        var json = new JsonObject
        {
            ["verdict"] = verdict.ToString().ToLowerInvariant(),
            ["message"] = message,
            ["pairs"] = finding.Pairs,
            ["dropped"] = finding.Dropped,
            ["time_offset_s"] = finding.IsByTime ? finding.Attempt.Offset / 1e9 : null,
            ["candidates"] = new JsonArray([.. candidates.Select(candidate => Of(finding, candidate))]),
        };
        return json.ToJsonString(new JsonSerializerOptions { WriteIndented = true }) + "\n";
    }

    private static JsonObject Of(Finding finding, MatchCandidate candidate)
    {
        var wild = candidate.Errors.Index().Where(pair => pair.Item.IsWild).Select(pair => finding.LineOf(pair.Index));
        return new()
        {
            ["flags"] = new JsonArray([.. finding.Arguments(candidate).Select(word => JsonValue.Create(word))]),
            ["rms_deg"] = candidate.RmsAngle.Degrees,
            ["rms_m"] = finding.ComparesPositions ? candidate.RmsMeters : null,
            ["description"] = candidate.Description,
            ["wild_lines"] = new JsonArray([.. wild.Select(line => JsonValue.Create(line))]),
        };
    }
}
