namespace GrpcRotation.ReleaseTests;

public class ArmTests
{
    private const string Emulator = "qemu-aarch64-static";
    private const string Sysroot = "/usr/aarch64-linux-gnu";

    [Fact]
    public async Task On_Arm64_the_core_gives_the_same_bits()
    {
        Needs.That(
            Needs.Succeeds(Emulator, "--version") && File.Exists($"{Sysroot}/lib/libstdc++.so.6"),
            "Debian's qemu-user-static, libc6-arm64-cross and libstdc++6-arm64-cross"
        );
        using var folder = new TempFolder();
        await new Command(
            "dotnet",
            "publish",
            Probe.Project,
            "--runtime",
            "linux-arm64",
            "--self-contained",
            "--artifacts-path",
            folder.PathOf("build"),
            "--output",
            folder.PathOf("out")
        ).SucceedAsync();

        var description = await Probe.Today.AssertSameBitsAsync(
            new(Emulator, "-L", Sysroot, folder.PathOf("out/GrpcRotation.Probe"))
        );

        Assert.EndsWith("on Arm64, vectors True", description);
    }
}
