namespace GrpcRotation.ReleaseTests;

/// <summary>Tests that restore, build or pack, and so must not run at the same time.</summary>
[CollectionDefinition("Packing")]
public sealed class Packing : ICollectionFixture<Release>;
