namespace GrpcRotation.Internal.Text;

/// <summary>Numbers without names of their own that stand together under one heading, or under none.</summary>
internal sealed class ValueList
{
    /// <summary>The position, quaternion, arm configuration and external axes of ABB's robtarget.</summary>
    private static readonly int[] Robtarget = [3, 4, 4, 6];

    private ValueList(List<TextField> fields, Meaning loose)
    {
        (Fields, Heading) = (fields, fields[0].List);
        var meaning = fields[0].Context;

        // Six values under "Position" or T are a whole pose.
        if (meaning.Role == Role.Position && fields.Count != 3)
            meaning = meaning with { Role = Role.None };
        Meaning =
            meaning.Role == Role.Position
                ? meaning with
                {
                    Order = Heading?.Meaning.Order,
                    Axes = Heading?.Meaning.Axes,
                }
                : meaning.Within(loose with { Role = Role.None, Kind = null, Units = "" });
    }

    public List<TextField> Fields { get; }

    public Heading? Heading { get; }

    public Meaning Meaning { get; private set; }

    /// <summary>Its heading's label, or else its first value.</summary>
    public string Label => Heading is { Label: not "" } ? Heading.Label : Fields[0].Token.Text;

    /// <summary>A word that was taken for its label, and the numbers before that for a log's stamps.</summary>
    public string? WordAmongNumbers =>
        Heading is { IsKey: false, Meaning.Role: Role.None, Label: not "" } && Fields[0].Index > 0
            ? Heading.Label
            : null;

    /// <summary>What a message calls it.</summary>
    public string Title => $"the {Fields.Count} values at {TextRefusal.Quote(Label)}";

    /// <summary>How many values each pair of brackets has.</summary>
    private List<int> Groups => Runs(value => value.Bracket);

    public static List<ValueList> In(Print print)
    {
        var runs = new List<List<TextField>>();
        TextField? last = null;
        foreach (var field in print.Fields.Where(field => !field.IsStamp))
        {
            if (field.Name is null && last is { Name: null } && last.List == field.List)
                runs[^1].Add(field);
            else if (field.Name is null)
                runs.Add([field]);
            last = field;
        }

        return runs.ConvertAll(run => new ValueList(run, print.Loose));
    }

    /// <summary>
    /// Takes off what is no part of the pose: a time before its brackets, or the rest of a robtarget.
    /// </summary>
    public void Trim(TextFormat? format)
    {
        var groups = Groups;
        var isScalarPart = groups is [1, 3] && (format?.Rotation.ValueCount ?? 4) == 4;
        if (groups is [1, > 1, ..] && Fields[0].Bracket == 0 && !isScalarPart)
        {
            Fields[0].IsStamp = true;
            Fields.RemoveAt(0);
        }

        var isAbb = groups is [17] && format?.Rotation == RotationFormat.QuaternionWxyz;
        if (!isAbb && !Groups.SequenceEqual(Robtarget))
            return;
        Meaning = Meaning with { Format = RotationFormat.Parse("abb-pose") };
        Fields.RemoveRange(7, Fields.Count - 7);
    }

    /// <summary>The name of each value, if the heading gives them.</summary>
    /// <exception cref="TextRefusal">It gives another number of names.</exception>
    public string[]? Names(FormatKind? kind)
    {
        if (
            Meaning.Role == Role.Rotation
            && Heading?.Meaning.IsRotationFirst != true
            && Runs(value => value.Row) is [3, 3]
            && kind != FormatKind.SixD
        )
            throw Matcher.Several();
        if (Meaning.Order?.Split(' ') is { } order)
        {
            if (order.Length == Fields.Count)
                return order;
            if (Meaning.OrdersRotation && order.Length + 3 == Fields.Count)
                return IsRotationFirst(order.Length) ? [.. order, "px", "py", "pz"] : ["px", "py", "pz", .. order];
            throw new TextRefusal(
                TextFault.Names,
                $"The names {string.Join(", ", order.Take(20))} do not fit {Title}. "
                    + "Give one value for each, or leave the names out."
            );
        }

        var isSequence = kind == FormatKind.Euler && (Meaning.Role == Role.Rotation || Meaning.Axes != "xyz");
        if (
            Fields.Count == 3
            && Meaning.Axes is { } axes
            && axes[0] != axes[2]
            && (!isSequence || Meaning.Role == Role.Position)
        )
            return [axes[..1], axes[1..2], axes[2..]];
        return Meaning.Role == Role.Position ? ["x", "y", "z"] : null;
    }

    /// <summary>Whether it has as many values as a format's rotation or pose, and may be of its kind.</summary>
    public bool Fits(TextFormat format) =>
        format.Takes(Meaning.Kind)
        && (Fields.Count - format.Rotation.ValueCount, format.TakesPosition) is (0, _) or (3, true);

    /// <summary>The name of each value, taken in the order of a format that it <see cref="Fits"/>.</summary>
    /// <exception cref="TextRefusal">Its brackets or rows speak against that.</exception>
    public string[] NamesIn(TextFormat format)
    {
        var (rotation, names) = (format.Rotation, format.Rotation.ValueNames);
        var rowLength =
            Runs(field => field.Row) is [> 1 and var first, _, ..] rows && rows.TrueForAll(row => row == first)
                ? first
                : 0;
        if (Fields.Count == names.Count)
        {
            if (
                rotation.Rows > 0
                && rowLength > 0
                && rowLength != (rotation.IsColumnMajor ? rotation.Rows : rotation.Columns)
            )
                throw Misshapen(format);

            // Beside a vector, the scalar is a quaternion's w, or the angle about an axis.
            var scalar = rotation.Kind == FormatKind.Quaternion ? "qw" : "angle";
            string[] vector = [.. names.Where(name => name != scalar)];
            return Groups switch
            {
                [1, 3] => [scalar, .. vector],
                [3, 1] => [.. vector, scalar],
                _ => [.. names],
            };
        }

        if (IsRotationFirst(names.Count))
            return [.. names, "px", "py", "pz"];
        var mayBeMatrix = rowLength == 3 && rotation.Kind == FormatKind.SixD && !format.Format.IsPose;
        return Groups is [not 3, _, ..] || rowLength is not (0 or 3) || mayBeMatrix
            ? throw Misshapen(format)
            : ["px", "py", "pz", .. names];
    }

    /// <exception cref="TextRefusal">Its heading says so, but may just be listing what a pose has.</exception>
    private bool IsRotationFirst(int count)
    {
        var isParted = Groups is [_, .., 3] groups && groups[0] == count;
        if (Heading?.Meaning.IsRotationFirst != true)
            return isParted && count != 3;
        return isParted || Meaning.Order is not null
            ? true
            : throw new TextRefusal(
                TextFault.Contradiction,
                $"The words before {Title} put the rotation first. Give it and the position each in brackets."
            );
    }

    private TextRefusal Misshapen(TextFormat format)
    {
        var rows = Runs(field => field.Row);
        var other = RotationFormat.All.FirstOrDefault(one =>
            (one.Rows, one.Columns, one.IsColumnMajor) == (rows.Count, rows[0], false)
        );
        return new(
            rows.Count * rows[0] == format.Rotation.ValueCount ? TextFault.Contradiction : TextFault.Count,
            $"Rows of {string.Join(", ", rows)} values are not how {format.Title} is written. "
                + (other is null ? "Give its values in one row." : $"For such a matrix, use {other}.")
        );
    }

    private List<int> Runs(Func<TextField, int> key)
    {
        var runs = new List<int>();
        for (var i = 0; i < Fields.Count; i++)
        {
            if (i > 0 && key(Fields[i]) == key(Fields[i - 1]))
                runs[^1]++;
            else
                runs.Add(1);
        }

        return runs;
    }
}
