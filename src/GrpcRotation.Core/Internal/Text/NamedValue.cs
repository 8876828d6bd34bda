namespace GrpcRotation.Internal.Text;

/// <summary>A value with the name that it has in the text, or that its place in a list gives it.</summary>
/// <param name="Field">The value.</param>
/// <param name="Name">For messages.</param>
/// <param name="Component">What the name says.</param>
/// <param name="Meaning">What the name and the headings say together.</param>
internal sealed record NamedValue(TextField Field, string Name, Component Component, Meaning Meaning)
{
    public string Key => Component.Key;

    public Role Role => Meaning.Role;

    /// <summary>Whether its name is only that of its place in the format.</summary>
    public bool IsByPlace { get; init; }

    public bool IsAxis => Key is "x" or "y" or "z";

    /// <summary>Those that its name and its headings give, and the one after it.</summary>
    public IEnumerable<string> Units => Meaning.UnitList.Append(Field.Unit).OfType<string>();

    /// <summary>The values that have names of their own.</summary>
    public static List<NamedValue> In(Print print) =>
        [
            .. from one in print.Fields
            where one.Name is not null
            select new NamedValue(one, one.Name!, one.Component!, one.Component!.Meaning.Within(one.Context)),
        ];

    public static IEnumerable<NamedValue> Of(ValueList list, string[] names, bool isByPlace)
    {
        // In a whole pose, the heading's role is not that of every value.
        var isOnePart = isByPlace || names.Length < 6;
        var context = list.Meaning with
        {
            Role =
                isByPlace ? Role.Rotation
                : isOnePart ? list.Meaning.Role
                : Role.None,
        };
        return list.Fields.Zip(
            names,
            (field, name) =>
            {
                var component = Words.OfName(name) with { Stem = "" };
                return new NamedValue(field, name, component, component.Meaning.Within(context))
                {
                    IsByPlace = isByPlace,
                };
            }
        );
    }
}
