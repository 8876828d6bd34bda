namespace GrpcRotation.Server.Memory;

/// <summary>The bytes that one call takes of the budget, or all calls together.</summary>
/// <param name="Regular">Messages that are under way or have room reserved, and open windows.</param>
/// <param name="Priority">The same, of streams that have skipped the queue.</param>
/// <param name="Waiting">What calls in the queue have sent so far, and the overhead of calls.</param>
/// <param name="Answers">How much of those three is answers that have not left.</param>
/// <param name="Expected">How much of those three is not in memory yet.</param>
internal readonly record struct Usage(long Regular, long Priority, long Waiting, long Answers, long Expected)
{
    public long Admitted => Regular + Priority;

    public long Total => Admitted + Waiting;

    public long InMemory => Total - Expected;

    /// <summary>This sum, after one of its terms has changed.</summary>
    public Usage Replace(Usage before, Usage after) =>
        new(
            Regular + after.Regular - before.Regular,
            Priority + after.Priority - before.Priority,
            Waiting + after.Waiting - before.Waiting,
            Answers + after.Answers - before.Answers,
            Expected + after.Expected - before.Expected
        );
}
