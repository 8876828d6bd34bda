namespace GrpcRotation.Recordings.Diagnostics;

/// <summary>A field's number from 1, its name if it has one, and its first value.</summary>
internal sealed record Field(int Number, string? Name, string Value);
