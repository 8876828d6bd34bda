using System.Text;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace GrpcRotation.Recordings.Syntax;

/// <summary>Has YamlDotNet parse a few lines as a document of their own.</summary>
internal sealed class YamlPiece
{
    private readonly List<YamlLine> _lines;
    private readonly List<Node> _nodes = [];
    private readonly List<(bool IsMap, bool IsFlow)> _open = [];

    /// <summary>The key whose value comes next.</summary>
    private Scalar? _key;

    private YamlPiece(List<YamlLine> lines) => _lines = lines;

    private bool AwaitsKey => _key is null && _open is [.., { IsMap: true }];

    /// <summary>
    /// The nodes of the one map or list that the lines hold. Null if they are broken, or not meant as YAML.
    /// </summary>
    public static List<Node>? TryParse(List<YamlLine> lines)
    {
        var text = new StringBuilder();
        foreach (var line in lines)
            text.Append(' ', line.Indent).Append(line.Text.Replace(":[", ": [")).Append('\n');
        var (piece, parser) = (new YamlPiece(lines), new Parser(new StringReader(text.ToString())));
        try
        {
            while (parser.MoveNext())
            {
                if (!piece.Take(parser.Current!))
                    return null;
            }
        }
        catch (Exception error) when (error is not (RecordingException or OutOfMemoryException))
        {
            // The library has more than one exception for bad text, and the text is in memory, so it is nothing else.
            return null;
        }

        return piece._nodes is [{ Step: 1 }, ..] ? piece._nodes : null;
    }

    /// <summary>A value that has no quotes, in the spelling that the other syntaxes share.</summary>
    public static string Plain(string text) =>
        text switch
        {
            "" or "~" => "null",
            [.., 'n' or 'N' or 'f' or 'F'] when text.ToLowerInvariant() is ".nan" or ".inf" or "-.inf" or "+.inf" =>
                text.Replace(".", ""),
            _ => text,
        };

    private bool Take(ParsingEvent next)
    {
        switch (next)
        {
            case Scalar key when AwaitsKey:
                _key = key;
                return true;
            case Scalar { Style: ScalarStyle.Plain } value:
                return !HidesValues(value) && Add(NodeKind.Value, value, Plain(value.Value));
            case Scalar text:
                return !RunsOverMembers(text) && Add(NodeKind.Value, text, text.Value);
            case AnchorAlias alias:
                return Add(NodeKind.Alias, alias, alias.Value.Value);
            case MappingStart map:
                return Open(NodeKind.Map, map, map.Style == MappingStyle.Flow);
            case SequenceStart list:
                return Open(NodeKind.List, list, list.Style == SequenceStyle.Flow);
            case MappingEnd or SequenceEnd:
                _open.RemoveAt(_open.Count - 1);
                _nodes.Add(new(NodeKind.End, LineOf(next).Number));
                return true;
            default:
                return next is not DocumentStart || _nodes is [];
        }
    }

    private bool Open(NodeKind kind, NodeEvent start, bool isFlow)
    {
        var isAdded = _open.Count < Node.MaxDepth ? Add(kind, start, "") : throw Node.TooDeep(LineOf(start).Number);
        _open.Add((kind == NodeKind.Map, isFlow));
        return isAdded;
    }

    /// <summary>False for a key that is no text.</summary>
    private bool Add(NodeKind kind, ParsingEvent start, string text)
    {
        if (AwaitsKey)
            return false;
        var anchor = start is NodeEvent { Anchor: { IsEmpty: false } name } ? name.Value : null;
        _nodes.Add(new(kind, LineOf(_key ?? start).Number, _key?.Value, text, anchor));
        _key = null;
        return true;
    }

    /// <summary>
    /// To YAML, NumPy's <c>[1 2]</c> and OpenCV's <c>{x:1}</c> hold words, and so do the items below a stray word.
    /// </summary>
    private bool HidesValues(Scalar value)
    {
        if (_open is not [.., { IsFlow: true }])
            return value.End.Line > value.Start.Line && LaterLines(value).Any(line => line.IsItem && line.HasNumbers);
        return value.Value == "" || (value.Value.AsSpan().ContainsAny(" ;()") && Numbers.CountIn(value.Value) > 0);
    }

    /// <summary>Whether a quote that was left open has swallowed members, up to the next one.</summary>
    private bool RunsOverMembers(Scalar text) =>
        text.Style is ScalarStyle.SingleQuoted or ScalarStyle.DoubleQuoted
        && text.End.Line > text.Start.Line
        && _open is [.., { IsFlow: false }]
        && LaterLines(text)
            .Any(line => line.Indent < (_key ?? text).Start.Column - (_key is null ? 1 : 0) && line.IsMember);

    private IEnumerable<YamlLine> LaterLines(Scalar value) => _lines.Take((int)value.Start.Line..(int)value.End.Line);

    private YamlLine LineOf(ParsingEvent at) => _lines[Math.Min((int)at.Start.Line, _lines.Count) - 1];
}
