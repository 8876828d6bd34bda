using System.Runtime.CompilerServices;

namespace GrpcRotation.Client.Internal.Samples;

/// <summary>What a member of an interface throws in a class that was written before the member was added.</summary>
internal static class Unsupported
{
    public static NotSupportedException By(object implementation, [CallerMemberName] string member = "") =>
        new($"{implementation.GetType().Name} does not implement {member}.");
}
