using System.Numerics;
using System.Runtime.InteropServices;
using GrpcRotation;
using GrpcRotation.Client;
using GrpcRotation.Probe;

var core = typeof(Rotation).Assembly.GetName().Version!.ToString(3);
Console.Error.WriteLine($"{core} on {RuntimeInformation.ProcessArchitecture}, vectors {Vector.IsHardwareAccelerated}");
switch (args)
{
    case ["formats"]:
        // Each name, and the format that it stands for.
        foreach (var name in Cases.Names)
            Console.WriteLine($"{name} {RotationFormat.Parse(name)}");
        return 0;
    case ["local", var folder]:
        foreach (var (name, options, values) in Cases.Read(folder))
            Console.WriteLine($"{name} {Digests.OfConverter(options, values)}");
        return 0;
    case ["values", var folder]:
        foreach (var (format, values) in Cases.Inputs(folder))
            Console.WriteLine($"{format} {Digests.OfValues(RotationFormat.Parse(format), values)}");
        return 0;
    case ["json"]:
        foreach (var line in StoredValues.Write())
            Console.WriteLine(line);
        return 0;
    case ["json", var file]:
        foreach (var line in StoredValues.Rewrite(File.ReadLines(file)))
            Console.WriteLine(line);
        return 0;
    case ["remote", var folder, var address]:
        await using (var client = new RotationClient(address))
        {
            foreach (var (name, options, values) in Cases.Read(folder))
                Console.WriteLine($"{name} {Digests.OfBatch(await client.ConvertAsync(values, options))}");
        }

        return 0;
    case ["calls", var address]:
        await using (var client = new RotationClient(address))
        {
            var orientations = await client.ListOrientationsAsync();
            foreach (var orientation in orientations)
                Console.WriteLine($"{orientation.Name} {await client.ToAxisAngleAsync(orientation.Matrix)}");
            var many = Enumerable.Repeat(orientations, 4000).SelectMany(all => all.Select(one => one.Matrix));
            Console.WriteLine(
                await client.ToAxisAnglesAsync(many.ToAsyncEnumerable()).CountAsync(turn => turn.TryGetValue(out _))
            );
            Console.WriteLine((await client.DescribeAsync()).Presets["kuka"]);
        }

        return 0;
    default:
        Console.Error.WriteLine(
            "Arguments: formats, local FOLDER, values FOLDER, json [FILE], remote FOLDER ADDRESS, or calls ADDRESS."
        );
        return 2;
}
