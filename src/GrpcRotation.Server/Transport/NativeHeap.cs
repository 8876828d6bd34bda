using System.Runtime.InteropServices;

namespace GrpcRotation.Server.Transport;

/// <summary>
/// Hands what closed TLS connections have freed back to the system. glibc would keep it, and as connections come and
/// go, every page of their half-used buffers would end up resident: twice the memory.
/// </summary>
internal static class NativeHeap
{
    /// <summary>Null where the C library is another one.</summary>
    private static readonly MallocTrim? Function =
        OperatingSystem.IsLinux()
        && NativeLibrary.TryLoad("libc.so.6", out var libc)
        && NativeLibrary.TryGetExport(libc, "malloc_trim", out var address)
            ? Marshal.GetDelegateForFunctionPointer<MallocTrim>(address)
            : null;

    private delegate int MallocTrim(nuint pad);

    public static void Trim() => Function?.Invoke(0);
}
