namespace GrpcRotation.ReleaseTests;

public sealed class CppExampleTests
{
    [Fact]
    public async Task It_compiles_and_converts()
    {
        var tools =
            "command -v g++ && command -v make && command -v grpc_cpp_plugin && pkg-config --exists grpc++ protobuf";
        Needs.That(Needs.Succeeds("sh", "-c", tools), "a C++ compiler, make, grpc++ and its protoc plugin");
        using var folder = new TempFolder();
        await new Command("make", "-C", "clients/examples/cpp", $"OUT={folder.Root}").SucceedAsync();

        await Example.AssertNumbersAsync(server => new(folder.PathOf("example"), $"127.0.0.1:{server.Port}"));
    }
}
