using System.Text;
using GrpcRotation.Recordings.Diagnostics;

namespace GrpcRotation.Recordings.Text;

/// <summary>Tells a file's encoding from its first bytes.</summary>
internal static class TextDecoding
{
    /// <summary>
    /// The decoder for a stream that starts with these bytes. A byte-order mark comes through as U+FEFF.
    /// </summary>
    public static Decoder For(ReadOnlySpan<byte> start) =>
        (
            start switch
            {
                [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
                [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(
                    bigEndian: true,
                    byteOrderMark: false
                ),
                [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
                [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
                [(byte)'P', (byte)'K', 3, 4, ..] => throw Binary(
                    "a ZIP archive or a spreadsheet: unpack it, or save it as CSV"
                ),
                [0x1F, 0x8B, ..] => throw Binary("compressed with gzip: pipe it through gunzip"),
                [(byte)'#', (byte)'R', (byte)'O', (byte)'S', (byte)'B', (byte)'A', (byte)'G', ..] => throw Binary(
                    "a ROS bag older than version 2.0: bring it up to date with rosbag fix"
                ),
                _ => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new LegacyBytes()),
            }
        ).GetDecoder();

    /// <summary>Refuses a start that holds control characters which no text file has.</summary>
    public static void RefuseBinary(ReadOnlySpan<char> start)
    {
        // A logger that lost power leaves zeros at the end of a text file; that spoils one row, not the file.
        foreach (var c in start[..Math.Min(start.Length, 512)].TrimEnd('\0'))
        {
            if (c is < '\t' or (> '\r' and < '\x1A'))
                throw Binary("not text: export the poses as CSV");
        }

        if (start.StartsWith('\0'))
            throw Binary("not text: export the poses as CSV");
    }

    private static RecordingException Binary(string what) => new($"The input is a binary file, {what}.");

    /// <summary>
    /// Reads bytes that are not UTF-8 as Windows-1252. Numbers are ASCII in every code page, so at worst a title or a
    /// column's name comes out garbled.
    /// </summary>
    private sealed class LegacyBytes : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

        private sealed class Buffer : DecoderFallbackBuffer
        {
            private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

            private string _text = "";
            private int _next;

            public override int Remaining => _text.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (_text, _next) = (Windows1252.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => _next < _text.Length ? _text[_next++] : '\0';

            public override bool MovePrevious() => _next > 0 && _next-- > 0;
        }
    }
}
