namespace GrpcRotation.Server.Tests;

/// <summary>The same tests, with all of the server's work on the thread pool.</summary>
public static class WithoutInlineScheduling
{
    private static readonly string[] Off = ["Rotation:InlineScheduling=false"];

    public sealed class Budget : BudgetTests
    {
        protected override string[] CommonSettings => Off;
    }

    public sealed class Contract : ContractTests
    {
        protected override string[] CommonSettings => Off;
    }

    public sealed class FlowControl : FlowControlTests
    {
        protected override string[] CommonSettings => Off;
    }

    public sealed class Limit : LimitTests
    {
        protected override string[] CommonSettings => Off;
    }
}
