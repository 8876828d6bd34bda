namespace GrpcRotation.Internal.Text;

/// <summary>Works out what a name or a heading says, from the <see cref="Vocabulary"/> of its parts.</summary>
internal static class Words
{
    /// <summary>A word's parts in lower case: between punctuation, or where a capital follows a small letter.</summary>
    public static List<string> Parts(string word)
    {
        var (parts, start) = (new List<string>(), 0);
        for (var i = 0; i <= word.Length; i++)
        {
            var isInPart = i < word.Length && (char.IsLetterOrDigit(word[i]) || word[i] == '°');
            var isHump = isInPart && i > start && char.IsUpper(word[i]) && char.IsLower(word[i - 1]);
            if (isInPart && !isHump)
                continue;
            if (i > start)
                parts.Add(word[start..i].ToLowerInvariant());
            start = isHump ? i : i + 1;
        }

        return parts;
    }

    /// <summary>
    /// What the name of one value says, such as <c>yaw_deg</c>, <c>pose.position.x</c> or <c>R[0][1]</c>.
    /// </summary>
    public static Component OfName(string name)
    {
        var parts = Parts(name);
        var units = UnitsIn(parts);
        parts.RemoveAll(part => parts.Count > 1 && Units.Find(part) is { } unit && units.Contains(unit));
        if (parts is [['q' or 'r' or 'm'], .. var indexes] && indexes.TrueForAll(index => index is [>= '0' and <= '9']))
            parts = [string.Concat(parts)];

        // In roll_angle and x_pos, it is not the last part that names the value.
        var at = parts.FindLastIndex(part =>
            part is not ("angle" or "r" or "p") && Vocabulary.ComponentOf(part) is not null
        );
        at = at >= 0 ? at : parts.FindLastIndex(part => Vocabulary.ComponentOf(part) is not null);
        at = parts.Exists(Settings.Keys.Has) ? -1 : at;
        var component = at < 0 ? new(string.Concat(parts), Meaning.None) : Vocabulary.ComponentOf(parts[at])!;
        if (at >= 0)
            parts.RemoveAt(at);

        // A lone word such as t or rot does not name a part of the pose here: it is one number.
        var rest = at < 0 ? Meaning.None : OfParts(parts) with { Order = null, Axes = null };
        rest = rest with { Role = parts.Exists(Vocabulary.OtherQuantities.Has) ? Role.Other : rest.Role };
        return new(component.Key, component.Meaning.Within(rest) with { Units = string.Join(' ', units) })
        {
            Stem = string.Concat(parts.FindAll(part => part != "angle" && OfParts([part]) == Meaning.None)),
        };
    }

    /// <summary>What the words before a list or a group say.</summary>
    public static Meaning OfHeading(IReadOnlyList<string> words)
    {
        var meaning = Meaning.None;
        var all = new List<string>();
        for (var i = 0; i < words.Count; i++)
        {
            var parts = Parts(words[i]);
            var units = UnitsIn(parts);
            var before = i > 0 ? words[i - 1].ToLowerInvariant() : "";
            if ((before == "in" || words[i].Contains('/')) && words[i] != "in" && Units.Find(words[i]) is { } named)
                units = [named];

            // "Converted from degrees" leaves open what they are now.
            if (before == "from" && units.Exists(Units.IsAngle))
                units = ["deg", "rad"];
            var own = OfParts(parts);
            if (own.Role == Role.Rotation)
                units.RemoveAll(Units.IsLength);
            meaning = (own with { Units = string.Join(' ', units) }).Within(meaning);
            all.AddRange(parts);
        }

        // "Scalar first" and "x, y, z, w" span several words.
        for (var i = 1; i < all.Count && words.Count > 1; i++)
            meaning = Vocabulary.Of(all[i - 1] + all[i]).Within(meaning);
        return NamesInOrder(all) is { } order
            ? new Meaning { Order = order, OrdersRotation = words.Count == 1 }.Within(meaning)
            : meaning;
    }

    /// <summary>Whether words name a rotation, and then a position.</summary>
    public static bool PutRotationFirst(IReadOnlyList<string> words)
    {
        var parts = words.SelectMany(Parts).ToList();
        Role RoleOf(string part) =>
            part.Length == 1 && words.Contains(part, StringComparer.OrdinalIgnoreCase)
                ? Vocabulary.RoleOfLetter(part)
                : Vocabulary.Of(part).Role;
        var rotation = parts.FindIndex(part => RoleOf(part) == Role.Rotation);

        // After "euler" or "rot", xyz are the rotation's own axes.
        var hasOwnAxes =
            rotation >= 0 && Vocabulary.Of(parts[rotation]) is { Order: null, Kind: not FormatKind.Quaternion };
        var position = parts.FindIndex(part => RoleOf(part) == Role.Position || (part == "xyz" && !hasOwnAxes));
        return rotation >= 0 && position > rotation;
    }

    private static Meaning OfParts(List<string> parts)
    {
        var (meaning, hasPosition, hasRotation, letter) = (Meaning.None, false, false, Role.None);
        for (var i = 0; i < parts.Count; i++)
        {
            var two = i + 1 < parts.Count ? Vocabulary.Of(parts[i] + parts[i + 1]) : Meaning.None;
            var own = two != Meaning.None ? two : Vocabulary.Of(parts[i]);
            letter = letter == Role.None ? Vocabulary.RoleOfLetter(parts[i]) : letter;
            i += two != Meaning.None ? 1 : 0;
            (hasPosition, hasRotation) = (
                hasPosition || own.Role == Role.Position,
                hasRotation || own.Role == Role.Rotation
            );
            meaning = own.Within(meaning);
        }

        if (string.Concat(parts).EndsWith("otee", StringComparison.Ordinal))
            return Vocabulary.Of("otee");
        if (parts is [.., "axis"] and not [.., "angle", _] && meaning.Order is null)
            meaning = meaning with { Order = "x y z" };
        return meaning with
        {
            Role =
                hasPosition && hasRotation ? Role.None
                : hasPosition || hasRotation ? meaning.Role
                : letter,
        };
    }

    /// <summary>
    /// The units among a word's parts. One that is also a name counts only at the end of a longer word.
    /// </summary>
    private static List<string> UnitsIn(List<string> parts)
    {
        var units = new List<string>();
        for (var i = 0; i < parts.Count; i++)
        {
            var isSuffix = i > 0 && i == parts.Count - 1 && !Units.IsOftenAName(parts[i]);
            var isAmount = i > 0 && char.IsAsciiDigit(parts[i - 1][0]);
            var isInput = parts[i] == "in" && (i == 0 || !IsOfPosition(parts[i - 1]));
            if (Units.Find(parts[i]) is { } unit && (isSuffix || !Units.IsAlsoAName(parts[i])) && !isInput && !isAmount)
                units.Add(unit);
        }

        return units;
    }

    private static bool IsOfPosition(string part) =>
        part is "x" or "y" or "z" or "xyz" or "t" || Vocabulary.Of(part).Role == Role.Position;

    /// <summary>
    /// The last run of three or more values' names, such as "yaw pitch roll". Units may stand among them.
    /// </summary>
    private static string? NamesInOrder(List<string> parts)
    {
        var (run, last) = (new List<string>(), (string?)null);
        foreach (var part in parts.Append(""))
        {
            if (Vocabulary.ComponentOf(part) is not null)
            {
                run.Add(part);
            }
            else if (Units.Find(part) is null)
            {
                last = run.Count >= 3 ? string.Join(' ', run) : last;
                run.Clear();
            }
        }

        return last;
    }
}
