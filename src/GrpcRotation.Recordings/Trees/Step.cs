namespace GrpcRotation.Recordings.Trees;

/// <summary>One level of a path: a key, any key, or any item of a list.</summary>
internal sealed record Step(string? Key, bool IsInList = false)
{
    public static readonly Step AnyKey = new(Key: null);
    public static readonly Step AnyItem = new(Key: null, IsInList: true);

    /// <summary>The members of some items that a step leads to.</summary>
    public static IEnumerable<Item> Follow(IEnumerable<Item> items, Step step) =>
        items.SelectMany(item => item.Members).Where(member => step.Leads(member.Key));

    public bool Leads(string? key) => Key is null || Key == key;
}
