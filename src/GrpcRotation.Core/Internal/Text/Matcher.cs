namespace GrpcRotation.Internal.Text;

/// <summary>Finds a format's values among those of a text, and accounts for every other one.</summary>
internal sealed class Matcher
{
    private const string Advice = "Name their format, or give the values alone.";

    private readonly TextFormat _format;
    private readonly List<NamedValue> _named;
    private readonly List<ValueList> _lists = [];

    /// <param name="print">The text's values.</param>
    /// <param name="lists">Those of them that have no names.</param>
    /// <param name="format">What to look for.</param>
    public Matcher(Print print, List<ValueList> lists, TextFormat format)
    {
        _format = format;
        _named = NamedValue.In(print);
        foreach (var list in lists)
        {
            if (IsBesidePose(list, lists.Count + _named.Count) || IsRepeatedInOtherUnit(list, lists))
                LeftOut.Add(list.Label);
            else if (list.Names(format.Format.Kind) is { } names)
                _named.AddRange(NamedValue.Of(list, names, isByPlace: false));
            else
                _lists.Add(list);
        }

        LeftOut.AddRange(
            _named
                .FindAll(value => value.Role == Role.Other && value.Field.IsNumber)
                .Select(value => value.Field.List?.Label ?? value.Name)
        );
        _named.RemoveAll(value => value.Role == Role.Other);
        if (format.Format.Kind == FormatKind.Quaternion)
            MarkQuaternionsInBrackets();
    }

    /// <summary>The names of the numbers that are no part of the pose.</summary>
    public List<string> LeftOut { get; } = [];

    /// <exception cref="TextRefusal">The values are not one sample of the format, and only that.</exception>
    public Match Run()
    {
        TakeVectorPart();
        TakeRotationList();
        TakePositionList();
        var match = Match.Find(_named, _format) ?? throw NoMatch();
        var hasAngleUnit = match.Rotation.SelectMany(value => value.Units).Any(Units.IsAngle);
        if (!match.IsEvident && !hasAngleUnit && !_format.TakesBareAxes)
            throw OtherNames();
        if (Match.Find(match.Rest, _format) is { IsEvident: true })
            throw Several();
        AccountFor(match);
        return match;
    }

    /// <summary>Another quantity, or a key with too few numbers to be any part of a pose.</summary>
    private static bool IsBesidePose(ValueList list, int count) =>
        list.Meaning.Role == Role.Other
        || (
            count > 1
            && list is { Fields.Count: < 3, Heading.IsKey: true, Meaning.Role: Role.None }
            && !Words.OfName(list.Heading.Label).IsKnown
        );

    public static TextRefusal Several() =>
        new(TextFault.Count, "The text holds more than one rotation. Give one, or convert them as a file.");

    /// <summary>As tf_echo prints its angles twice.</summary>
    private bool IsRepeatedInOtherUnit(ValueList list, List<ValueList> all) =>
        list.Meaning is { Order: { } order, Units: "deg" or "rad" } meaning
        && meaning.Units != _format.Format.AngleUnit
        && all.Exists(other => other.Meaning.Order == order && other.Meaning.Units == _format.Format.AngleUnit);

    /// <summary>
    /// Three numbers beside a quaternion's scalar part are its vector part, whatever they are called.
    /// </summary>
    private void TakeVectorPart()
    {
        var scalar = _named.FindIndex(value =>
            value is { Field.IsNumber: true, Key: "w" or "s" or "scalar" or "real" }
        );
        var hasVector = _named.Exists(value => value is { IsAxis: true, Role: not Role.Position });
        if (
            _format.Format.Kind != FormatKind.Quaternion
            || scalar < 0
            || hasVector
            || _lists is not [{ Fields.Count: 3 } vector]
        )
            return;
        _named[scalar] = _named[scalar] with { Component = new("w", Meaning.None) };
        _named.AddRange(NamedValue.Of(vector, ["qx", "qy", "qz"], isByPlace: false));
        _lists.Clear();
    }

    /// <summary>x, y and z that share a bracket with w alone are no position.</summary>
    private void MarkQuaternionsInBrackets()
    {
        var brackets = _named
            .FindAll(value => value is { Key: "w", Field.Bracket: > 0 })
            .ConvertAll(value => value.Field.Bracket);
        for (var i = 0; i < _named.Count; i++)
        {
            var value = _named[i];
            var isPart = value is { IsAxis: true, Role: Role.None } && brackets.Contains(value.Field.Bracket);
            if (isPart && _named.Count(other => other.IsAxis && other.Field.Bracket == value.Field.Bracket) == 3)
                _named[i] = value with { Meaning = value.Meaning with { Role = Role.Rotation } };
        }
    }

    /// <summary>
    /// Takes the list that is the rotation or the whole pose, if the rotation's values have no names.
    /// </summary>
    private void TakeRotationList()
    {
        var fitting = _lists.FindAll(list => list.Fits(_format));
        var candidates = fitting.FindAll(list => list.Meaning.Role == Role.Rotation);
        if (candidates is [] && Match.Find(_named, _format) is not { IsEvident: true })
        {
            // Beside a position, any three numbers would do for angles, so their label must not be a riddle.
            var isAlone = _lists.Count == 1 && !_named.Exists(value => value.IsAxis);
            candidates = fitting.FindAll(list =>
                isAlone || list.Fields.Count > 3 || (list.Heading is null && _lists.Count == 1)
            );
        }

        if (candidates is [_, _, ..])
            throw Several();
        if (candidates is not [var only])
            return;
        _named.AddRange(NamedValue.Of(only, only.NamesIn(_format), isByPlace: true));
        _lists.Remove(only);
    }

    /// <summary>Three numbers with no label are the position of a rotation that is known.</summary>
    private void TakePositionList()
    {
        var triples = _lists.FindAll(list =>
            list is { Fields.Count: 3, Meaning.Role: Role.None, Heading: not { IsKey: true } }
        );
        if (triples is [var only] && Match.Find(_named, _format) is { IsEvident: true, Position: [] })
        {
            _named.AddRange(NamedValue.Of(only, ["px", "py", "pz"], isByPlace: true));
            _lists.Remove(only);
        }
    }

    /// <summary>
    /// What is left must be known to be something else: other data, or the same pose in another format.
    /// </summary>
    private void AccountFor(Match match)
    {
        foreach (var list in _lists)
        {
            var isRotation =
                list is { Meaning.Role: Role.Rotation } or { Meaning.Kind: not null } or { Fields.Count: 16 };
            if (!isRotation || !match.IsEvident)
                throw Unclear(list);
            LeftOut.Add(list.Label);
        }

        var parts = match.Rest.FindAll(value => value is { Field.IsNumber: true, Component.IsKnown: true });
        var isOtherRotation =
            match.IsEvident && parts.Count >= 3 && !parts.Exists(value => value.IsAxis && value.Role != Role.Rotation);
        var isLetter =
            parts is [{ Key: [not ('w' or 'x' or 'y' or 'z')] } letter]
            && !Array.Exists(match.Rotation, value => value.Key == letter.Key);
        if (parts is not [] && !isOtherRotation && !isLetter)
            throw OtherNames();
        if (match.Rest.Find(value => Vocabulary.Arithmetic.Has(value.Key) && value.Field.IsNumber) is { } operation)
            throw Problem.Arithmetic(operation.Name).ToRefusal();
        LeftOut.AddRange(
            match
                .Rest.Where(value => value.Field.IsNumber)
                .Select(value => value.Field.Name ?? value.Field.List?.Label ?? value.Name)
        );
    }

    private TextRefusal NoMatch()
    {
        var hasNames = _named.Exists(value => value.Component.IsKnown);
        if (hasNames && _lists is [])
            return OtherNames();
        if (hasNames || _lists is [_, _, ..] || (_lists is [var only] && !_format.Takes(only.Meaning.Kind)))
            return Unclear(_lists[0]);
        if (_lists is [] && (_named is not [] || LeftOut is not []))
            return OtherNames();
        if (_lists is [{ WordAmongNumbers: { } word }])
            return Problem.NotANumber(word).ToRefusal();
        return _format.WrongCount(_lists is [] ? 0 : _lists[0].Fields.Count);
    }

    private TextRefusal Unclear(ValueList list) =>
        new(TextFault.Names, $"It is not clear what {list.Title} are in {_format.Title}. {Advice}");

    private TextRefusal OtherNames()
    {
        var names = _named
            .Where(value => !value.IsByPlace)
            .Select(value => value.Name)
            .Concat(LeftOut)
            .Take(20)
            .Select(TextRefusal.Quote);

        // Another vendor's letters mean another rotation. Other names may just be unknown here.
        bool HasAll(string letters) => letters.All(letter => _named.Exists(value => value.Key == $"{letter}"));
        var isOtherVendor = _format.Vendors is not [] && (HasAll("abc") || HasAll("wpr") || HasAll("oat"));
        return new(
            isOtherVendor ? TextFault.Contradiction : TextFault.Names,
            $"The names {string.Join(", ", names)} are not those of one sample of {_format.Title}. {Advice}"
        );
    }
}
