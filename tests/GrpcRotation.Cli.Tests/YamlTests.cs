namespace GrpcRotation.Cli.Tests;

/// <summary>Spellings of one document: two quarter turns about z, at 1, 2, 3.</summary>
public class YamlTests
{
    private const string Flow = "{t: [1, 2, 3], rvec: [0, 0, 1.5707963]}";
    private const string Block = "  t: [1, 2, 3]\n  rvec: [0, 0, 1.5707963]\n";
    private const string Tagged = """{"t": [!!int "1", !!int "2", !!int "3"], "rvec": [0, 0, !!float "1.5707963"]}""";
    private const string Wrapped = "note: 'it''s [long]: # and\n\n    t: 5\n    # wraps'";

    public static TheoryData<string> Spellings =>
        [
            $"{{poses: [{Flow},\n  {Flow}]}}",
            $"[{Flow},\n {Flow}]",
            $"{Flow}\n--- {Flow}\n...",
            $"%YAML 1.1\n---\n!!map {{\n  ? !!str \"poses\"\n  : !!seq [\n    {Tagged},\n    {Tagged},\n  ],\n}}",
            $"{{\"poses\": [{Tagged}, {Tagged}]}}",
            $"{{poses: [{{{Wrapped}, {Flow[1..]}, {{{Wrapped},\n  {Flow[1..]}]}}",
            $"poses:\n- {Wrapped}\n{Block}- {Wrapped}\n{Block}",
            $"poses:\n- note: >-\n    1 2 3 4\n    - t: 5\n{Block}- note: plain\n    and long\n{Block}",
            $"version: 1\n? poses\n: - {Flow}\n  - {Flow}",
            $"poses:\n- &first\n{Block}- *first",
            $"poses:\n- !!python/object:rig.Pose\n{Block}- note: \"*no alias\"\n{Block}",
            $"poses: [\n{Flow}, # first\n{Flow},\n]",
            "poses:\n- {t:[1, 2, 3], rvec:[0, 0, 1.5707963]}\n- t: [1 2 3]\n  rvec: [0 0 1.5707963]",
            $"poses:\n\t- {Flow}\n\t- {Flow}",
        ];

    [Theory]
    [MemberData(nameof(Spellings))]
    public async Task Each_gives_the_same(string text)
    {
        var result = (await Tool.ConvertAsync(text, "--to ur:deg")).Exited(0);

        Assert.Equal("..", result.Pattern());
        Assert.All(result.Rows(), row => Assert.Equal(["1", "2", "3"], row[..^3]));
    }

    [Theory]
    [InlineData($"{{poses: [{Flow},\n  {{t: [1, 2, 3], rvec: [0, 0, 1}},\n  {Flow}]}}")]
    [InlineData($"- {Flow}\n- t: [1, 2, 3]\n  rvec: [0, 0, 1]]\n   odd: 1\n- {Flow}")]
    [InlineData($"a:\n{Block}b:\n  note: \"open\n  t: [1, 2, x]\n  rvec: [0, 0, 1]\n  other: closed\"\nc:\n{Block}")]
    public async Task A_broken_sample_costs_only_itself(string text) =>
        Assert.Equal(".x.", (await Tool.ConvertAsync(text, "--to ur:deg")).Exited(1).Pattern());

    [Fact]
    public async Task A_stray_line_that_makes_valid_YAML_swallows_no_sample()
    {
        const string Item = "  - [1, 2, 3, 0, 0, 1.5707963]\n";
        var result = await Tool.ConvertAsync($"poses:\n{Item}WARNING: disk slow\n{Item}", "--from ur --to ur:deg");
        Assert.Equal("..", result.Exited(0).Pattern());
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(1100)]
    public async Task Brackets_are_read_on_both_sides_of_the_length_that_the_parser_is_given(int count)
    {
        var item = $"{{note: {new string('a', 980)}, {Flow[1..]},\n  ";
        var result = await Tool.ConvertAsync(
            $"{{poses: [{string.Concat(Enumerable.Repeat(item, count))}]}}",
            "--to ur:deg"
        );
        Assert.Equal(new('.', count), result.Exited(0).Pattern());
    }
}
