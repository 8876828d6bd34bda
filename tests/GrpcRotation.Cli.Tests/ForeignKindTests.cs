using System.Text;

namespace GrpcRotation.Cli.Tests;

/// <summary>Kinds of file that are not read, each by the bytes that its specification starts with.</summary>
public class ForeignKindTests
{
    [Theory]
    [InlineData("ULog\u0001\u00125\u0001\0\0", "ULog")]
    [InlineData("\u00A3\u0095\u0080\u0080Y\0\0\u0001", "ArduPilot")]
    [InlineData("FMT, 128, 89, FMT, BBnNZ, Type,Length\nATT, 1, 2, 3, 4\n", "ArduPilot")]
    [InlineData("MATLAB 7.3 MAT-file, Platform: GLNXA64\0\u0002IM", "MATLAB")]
    [InlineData("\u0089HDF\r\n\u001A\n\0\0\u0001", "HDF5")]
    [InlineData("PAR1\u0015\0\u0015\u0001", "Parquet")]
    [InlineData("PK\u0003\u0004\u0014\0[Content_Types].xml", "Excel")]
    [InlineData("\u00D0\u00CF\u0011\u00E0\0\u0001", "Excel")]
    [InlineData("\u0080\u0004\u0095\u0001\0\0", "pickle")]
    [InlineData("PK\u0003\u0004\0\0archive/data.pkl", "pickle")]
    [InlineData("HIERARCHY\nROOT a\n{\nOFFSET 0 0 0\n}", "BVH")]
    [InlineData("[camera]\nname = \"a\"\nrotation = [0, 0, 1]", "TOML")]
    [InlineData("<robot name=\"a\">\n<link name=\"b\"/>\n</robot>", "XML")]
    [InlineData("rvecs:\n- !!python/object/apply:numpy.core.multiarray._reconstruct\n  args: [1, 2, 3]", "tolist()")]
    [InlineData("- !!python/object/apply:collections.OrderedDict\n  - - [position, [1, 2, 3]]", "dict()")]
    [InlineData("/JOB\n//POS\n///PULSE\nC00000=1,2,3,4,5,6\nC00001=1,2,3,4,5,6\n", "positions of the joints")]
    [InlineData(".JOINTS\n#home 1 2 3 4 5 6\n#pick 1 2 3 4 5 6\n.END\n", "positions of the joints")]
    [InlineData("DEF a()\nPTP {A1 1,A2 2,A3 3,A4 4,A5 5,A6 6}\nEND\n", "positions of the joints")]
    public async Task It_is_refused_by_its_name(string start, string name)
    {
        var bytes = Encoding.Latin1.GetBytes(start);

        Assert.Contains(name, (await Tool.ConvertAsync(bytes)).Exited(2).Errors);
        Assert.Contains(name, (await Tool.RunAsync(new MemoryStream(bytes), "inspect", "-")).Exited(2).Errors);
    }
}
