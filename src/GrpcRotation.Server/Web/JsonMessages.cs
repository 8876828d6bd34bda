using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using GrpcRotation.Server.Admission;
using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Handlers;

namespace GrpcRotation.Server.Web;

/// <summary>Messages in protobuf's JSON mapping.</summary>
internal static class JsonMessages
{
    /// <summary>Each is several times what the fullest request has.</summary>
    private const int MaxDepth = 8,
        MaxFields = 64;

    /// <summary>A parser's complaint repeats the caller's text.</summary>
    private const int MaxComplaintLength = 200;

    /// <summary>With zeros written out, since a script would miss an axis's x or the first sample's index.</summary>
    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true));

    /// <exception cref="RefusalException">It is malformed, or gRPC would refuse the same message.</exception>
    public static IMessage Read(ArraySegment<byte> json, MessageDescriptor type, ServerSettings settings)
    {
        json = json.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? json[3..] : json;
        IMessage message;
        try
        {
            if (json.Count == 0)
                return type.Parser.ParseFrom([]);
            if (Scan(json) > settings.MaxMessageBytes / sizeof(double))
                throw Refusal.MessageTooLarge(settings).ToException();
            message = JsonParser.Default.Parse(
                new StreamReader(new MemoryStream(json.Array!, json.Offset, json.Count)),
                type
            );
        }
        catch (Exception error)
            when (error is JsonException or IOException or InvalidOperationException or FormatException)
        {
            throw Invalid(type, Complaint(error));
        }

        var bytes = message.ToByteArray();
        return bytes.Length > settings.MaxMessageBytes ? throw Refusal.MessageTooLarge(settings).ToException()
            : RequestShape.Bloat(new(bytes), message.GetType()) is { } bloat ? throw Invalid(type, bloat)
            : message;
    }

    public static void Write(IMessage message, Stream json)
    {
        using var text = new StreamWriter(json);
        Formatter.Format(message, text);
        text.Write('\n');
    }

    /// <summary>
    /// Checks the syntax, which is far quicker than parsing, and counts the items of lists. It also refuses what
    /// protobuf's parser would misread, or explain badly.
    /// </summary>
    private static int Scan(ReadOnlySpan<byte> json)
    {
        if (!Utf8.IsValid(json))
            throw new JsonException("it is not UTF-8");
        var reader = new Utf8JsonReader(json, new() { MaxDepth = MaxDepth });
        var (fields, items) = (new HashSet<(int Depth, string Name)>(), 0);
        var isTime = false;
        for (var last = JsonTokenType.None; reader.Read(); last = reader.TokenType)
        {
            if (reader.TokenType == JsonTokenType.PropertyName)
                isTime = reader.GetString()!.EndsWith("nanoseconds", StringComparison.OrdinalIgnoreCase);
            items += reader.CurrentDepth > 1 ? 1 : 0;
            var fault = reader.TokenType switch
            {
                JsonTokenType.PropertyName
                    when !fields.Add((reader.CurrentDepth, reader.GetString()!.Replace("_", "").ToLowerInvariant())) =>
                    $"a field is given twice: {reader.GetString()}",
                JsonTokenType.PropertyName when fields.Count > MaxFields => $"it has over {MaxFields} fields",
                JsonTokenType.StartArray
                or JsonTokenType.StartObject when last is not (JsonTokenType.PropertyName or JsonTokenType.None) =>
                    "it has a nested list or object in a list: put all values in one flat list",
                JsonTokenType.Number
                    when !isTime
                        && reader.CurrentDepth == 1
                        && reader.TryGetUInt64(out var whole)
                        && whole > 1UL << 53 =>
                    "a sequence beyond 2^53 would lose digits as a number: put it in quotes",
                JsonTokenType.Number when isTime && !(reader.TryGetDouble(out var time) && Math.Abs(time) < 1L << 53) =>
                    "a time beyond 2^53 would lose digits as a number: put it in quotes",
                _ => null,
            };
            if (fault is not null)
                throw new JsonException(fault);
        }

        return items - (2 * MaxFields);
    }

    private static string Complaint(Exception error)
    {
        var text = error.Message.Split([" LineNumber:", " Change the reader"], StringSplitOptions.None)[0].TrimEnd('.');
        var place = error is JsonException { LineNumber: { } line, BytePositionInLine: { } column }
            ? $", at line {line + 1}, byte {column + 1}"
            : "";
        return string.Concat(text.EnumerateRunes().Take(MaxComplaintLength)) + place + NamesToWrite(text);
    }

    /// <summary>The parser ends its complaint about an enum's value with the enum's name.</summary>
    private static string NamesToWrite(string complaint) =>
        V1.RotationReflection.Descriptor.EnumTypes.FirstOrDefault(type =>
            complaint.EndsWith($": {type.FullName}", StringComparison.Ordinal)
        )
            is { } known
            ? $". Write {string.Join(" or ", known.Values.Skip(1).Select(value => value.Name))}"
            : "";

    private static RefusalException Invalid(MessageDescriptor type, string why) =>
        Refusal.Malformed($"The JSON is no valid {type.Name}: {why}.").ToException();
}
