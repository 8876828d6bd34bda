using System.Runtime.InteropServices;

namespace GrpcRotation.Benchmarks.Peers;

/// <summary>A function of peers.cpp, which is compiled for this processor on first use.</summary>
internal sealed unsafe class NativePeer(string name)
{
    private static readonly Lazy<nint> Library = new(() =>
    {
        var library = Path.Combine(AppContext.BaseDirectory, "peers.so");
        if (Environment.GetEnvironmentVariable(BuiltVariable) is null)
        {
            var build = new Command(
                "g++",
                "-std=c++17",
                "-O3",
                "-march=native",
                "-DNDEBUG",
                "-shared",
                "-fPIC",
                "-I/usr/include/eigen3",
                Repository.PathOf("tests/GrpcRotation.Benchmarks/Peers/peers.cpp"),
                "-o",
                library
            );
            Needs.That(
                Needs.Succeeds(build.Program, build.Arguments),
                "a build of peers.cpp; on Debian, g++, libeigen3-dev and libceres-dev"
            );
            Environment.SetEnvironmentVariable(BuiltVariable, "1");
        }

        return NativeLibrary.Load(library);
    });

    /// <summary>Tells child processes not to overwrite the library that this one has loaded.</summary>
    private const string BuiltVariable = "GRPC_ROTATION_PEERS_BUILT";

    private readonly delegate* unmanaged<double*, double*, int, void> _function = (delegate* unmanaged<
        double*,
        double*,
        int,
        void>)
        NativeLibrary.GetExport(Library.Value, name);

    public void Run(double[] source, double[] destination, int count)
    {
        fixed (
            double* from = source,
                to = destination
        )
            _function(from, to, count);
    }
}
