namespace GrpcRotation.Server.Tests;

public class FolderTests
{
    [Fact]
    public void Each_folder_uses_only_those_before_it() =>
        Folders.AssertOneWay(
            "src/GrpcRotation.Server",
            "GrpcRotation.Server",
            "Configuration",
            "Scheduling",
            "Memory",
            "Http2",
            "Telemetry",
            "Transport",
            "Admission",
            "Calls",
            "Handlers",
            "Web",
            "Hosting"
        );
}
