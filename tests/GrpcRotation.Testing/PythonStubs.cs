namespace GrpcRotation.Testing;

public static class PythonStubs
{
    /// <summary>Generates them, and returns a Python that can use them; or skips the test.</summary>
    public static async Task<string> NeedAsync(TempFolder folder)
    {
        var python = Needs.Python("grpc", "numpy", "google.protobuf");
        Needs.That(
            Needs.Succeeds("sh", "-c", "command -v protoc && command -v grpc_python_plugin"),
            "protoc and its Python plugin"
        );
        await GenerateAsync(folder);
        return python;
    }

    /// <summary>
    /// Generates them from protos/ with the system's protoc, into a folder that is to go on PYTHONPATH.
    /// </summary>
    public static Task GenerateAsync(TempFolder folder) =>
        new Command(
            "sh",
            "-c",
            "protoc -I protos --python_out=\"$0\" --grpc_out=\"$0\" --plugin=protoc-gen-grpc=\"$(command -v grpc_python_plugin)\" grpcrotation/v1/rotation.proto",
            folder.Root
        ).SucceedAsync();
}
