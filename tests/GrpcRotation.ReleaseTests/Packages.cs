namespace GrpcRotation.ReleaseTests;

/// <summary>Packs what was built, once, into a folder outside the checkout.</summary>
public sealed class Packages : IAsyncLifetime
{
    private readonly TempFolder _folder = new();
    private InstalledTool? _tool;

    public string Feed => _folder.PathOf("feed");

    public async ValueTask InitializeAsync() =>
        await new Command(
            "dotnet",
            "pack",
            Libraries.WriteSolution(_folder, "libraries", Libraries.All.Select(path => Repository.PathOf(path))),
            "--no-build",
            "--configuration",
            Repository.Configuration,
            "--output",
            Feed
        ).SucceedAsync();

    /// <summary>
    /// Makes a console project that references these packages, or else the SDK. It has a package cache of its own, so
    /// that no earlier build of the same version is used, and finds all other packages in the user's.
    /// </summary>
    public async Task<string> NewConsumerAsync(string name, params string[] references)
    {
        var items = references
            .DefaultIfEmpty("GrpcRotation.Client")
            .Select(id => $"<PackageReference Include=\"{id}\" Version=\"{VersionOf(id)}\" />");
        var cache = (await new Command("dotnet", "nuget", "locals", "global-packages", "--list").SucceedAsync())
            .Lines[^1]
            .Split(": ")[^1];
        Directory.CreateDirectory(_folder.PathOf(name));
        _folder.Write(
            $"{name}/nuget.config",
            $"""
            <configuration>
              <packageSources><add key="packed" value="{Feed}" /><add key="restored" value="{cache}" /></packageSources>
            </configuration>
            """
        );
        _folder.Write(
            $"{name}/{name}.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <InvariantGlobalization>true</InvariantGlobalization>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <RunAnalyzers>true</RunAnalyzers>
                <NuGetAudit>false</NuGetAudit>
                <RestorePackagesPath>{_folder.PathOf("cache")}</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>{string.Concat(items)}</ItemGroup>
            </Project>
            """
        );
        return _folder.PathOf(name);
    }

    public async Task<InstalledTool> ToolAsync() => _tool ??= await InstalledTool.InstallAsync();

    public ValueTask DisposeAsync()
    {
        _tool?.Dispose();
        _folder.Dispose();
        return default;
    }

    private static string VersionOf(string package) =>
        package switch
        {
            "xunit.v3.assert" => typeof(Assert).Assembly.GetName().Version!.ToString(3),
            _ when package.StartsWith("GrpcRotation", StringComparison.Ordinal) => Repository.Version,
            _ => "10.0.0",
        };
}
