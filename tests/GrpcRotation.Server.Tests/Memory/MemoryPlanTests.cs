using GrpcRotation.Server.Configuration;
using GrpcRotation.Server.Memory;
using Microsoft.Extensions.Configuration;

namespace GrpcRotation.Server.Tests.Memory;

public class MemoryPlanTests
{
    private const long MB = 1 << 20;
    private const string Certificates = "Rotation:ClientCaFile=ca.pem";

    /// <summary>The table in docs/memory.md.</summary>
    [Theory]
    [InlineData(512, false, 4096, 128, 63)]
    [InlineData(512, true, 4096, 103, 15)]
    [InlineData(640, true, 4096, 112, 24, Certificates)]
    [InlineData(1024, false, 10_000, 128, 128)]
    public void The_limits_in_the_manual_fit_with_the_budgets_that_it_gives(
        int megabytes,
        bool usesTls,
        int limit,
        int budgetWithNoneOpen,
        int budgetWithAllOpen,
        params string[] settings
    )
    {
        var plan = Plan(megabytes, usesTls, [.. settings, .. Limits(limit)]);

        Assert.False(plan.IsTooSmall);
        Assert.Equal((limit, limit), (plan.Connections, plan.Streams));
        Assert.Equal(budgetWithNoneOpen, plan.BufferedBytes(0, 0) / MB);
        Assert.Equal(budgetWithAllOpen, plan.BufferedBytes(limit, limit) / MB);
    }

    [Fact]
    public void Limits_that_do_not_fit_are_lowered_to_the_most_that_do()
    {
        var plan = Plan(256, usesTls: false);

        // 256 MB = 80 + 72 + 2 × 12 MB + 34 KB × (n + 256) + 10 KB × n
        Assert.True(plan.IsTooSmall);
        Assert.Equal((1664, 1664), (plan.Connections, plan.Streams));
        Assert.Equal(12, plan.BufferedBytes(1664, 1664) / MB);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [InlineData(true, Certificates)]
    [InlineData(false, "Rotation:Limits:MaxBufferedBytes=1073741824")]
    public void The_memory_that_the_warning_asks_for_is_enough_and_less_is_not(bool usesTls, params string[] settings)
    {
        var needed = Plan(128, usesTls, settings).NeededBytes / MB;

        Assert.False(Plan(needed + 1, usesTls, settings).IsTooSmall);
        Assert.True(Plan(needed - 1, usesTls, settings).IsTooSmall);
    }

    [Fact]
    public void However_little_memory_there_is_it_takes_64_callers()
    {
        var plan = Plan(100, usesTls: true);

        Assert.Equal((64, 64), (plan.Connections, plan.Streams));
    }

    /// <summary>In a container, .NET gives its heap three quarters of the memory.</summary>
    internal static MemoryPlan Plan(long megabytes, bool usesTls, params string[] settings) =>
        new(
            new ServerSettings(new ConfigurationBuilder().AddCommandLine(settings).Build()),
            usesTls,
            megabytes * MB,
            megabytes * MB / 4 * 3
        );

    private static string[] Limits(int limit) =>
        [$"Rotation:Limits:MaxConnections={limit}", $"Rotation:Limits:MaxStreams={limit}"];
}
