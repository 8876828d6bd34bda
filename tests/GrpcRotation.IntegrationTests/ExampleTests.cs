namespace GrpcRotation.IntegrationTests;

/// <summary>The examples in clients/examples. The release tests compile the one in C++.</summary>
public sealed class ExampleTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public Task CSharp() =>
        Example.AssertNumbersAsync(server =>
            new("dotnet", Repository.Built("clients/examples/csharp", "GrpcRotation.Example.dll"), server.Address)
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Python(bool hasOwnStubs)
    {
        var python = hasOwnStubs
            ? await PythonStubs.NeedAsync(_folder)
            : Needs.Python("grpc", "numpy", "google.protobuf");

        await Example.AssertNumbersAsync(server =>
            new(python, "clients/examples/python/example.py", $"127.0.0.1:{server.Port}")
            {
                Variables = { ["PYTHONPATH"] = _folder.Root },
            }
        );
    }
}
