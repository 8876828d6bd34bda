namespace GrpcRotation.Client.Tests;

public class FolderTests
{
    [Fact]
    public void Each_folder_uses_only_those_before_it() =>
        Folders.AssertOneWay(
            "clients/GrpcRotation.Client/Internal",
            "GrpcRotation.Client.Internal",
            "Samples",
            "Channels",
            "Calls",
            "Streams"
        );
}
