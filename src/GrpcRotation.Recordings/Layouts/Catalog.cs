namespace GrpcRotation.Recordings.Layouts;

/// <summary>Every layout, and the order in which they are asked.</summary>
internal static class Catalog
{
    private static readonly Layout[] Specific =
    [
        new RosBag(),
        new Motive(),
        new Vicon(),
        new Colmap(),
        new ColmapFrames(),
        new Bundler(),
        new G2o(),
        new TfEcho(),
        new Blender(),
        new YaskawaJob(),
        new KawasakiAs(),
        new FanucRegisters(),
        new Rapid(),
        new Krl(),
        new FanucLs(),
        new UrScript(),
        new LabelledMatrices(),
        new Rostopic(),
        new RosEcho(),
        new UrRtde(),
        new RosCsv(),
        new Tum(),
        new Euroc(),
        new Kitti(),
        new Blocks("blocks", "matrices over 3 or 4 lines", lead: 0),
        new Blocks("redwood", "4x4 matrices, each after a line of three integers", lead: 3),
        new NamedFields(),
        new Planar(),
    ];

    public static IReadOnlyList<Layout> All { get; } =
    [.. Specific, new BareNumbers(rivals: Array.FindAll(Specific, layout => layout.IsPositional))];

    public static IEnumerable<string> Names => All.Select(layout => layout.Name);

    public static Layout? Named(string name) =>
        All.FirstOrDefault(layout => layout.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
