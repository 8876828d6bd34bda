namespace GrpcRotation.Internal.Text;

/// <summary>
/// The units that may stand in a text. Those that no format has are known so that they can be refused.
/// </summary>
internal static class Units
{
    /// <summary>A word's unit: deg, rad, m, cm, mm, in, or another as written. Null if it is no unit.</summary>
    public static string? Find(string word) =>
        word.ToLowerInvariant() switch
        {
            "°" or "deg" or "degs" or "degree" or "degrees" => "deg",
            "rad" or "rads" or "radian" or "radians" => "rad",
            "m" or "meter" or "meters" or "metre" or "metres" => "m",
            "cm" or "centimeter" or "centimeters" or "centimetre" or "centimetres" => "cm",
            "mm" or "millimeter" or "millimeters" or "millimetre" or "millimetres" => "mm",
            "in" or "inch" or "inches" => "in",
            "km" or "dm" or "um" or "µm" or "μm" or "nm" or "ft" or "feet" or "yd" or "micron" or "microns" => word,
            "gon" or "gons" or "grad" or "grads" or "gradian" or "gradians" or "arcmin" or "arcsec" => word,
            "mrad" or "urad" or "mdeg" or "cdeg" or "millidegrees" or "centidegrees" or "milliradians" => word,
            "turn" or "turns" or "rev" or "revs" or "revolutions" or "rpm" or "hz" or "percent" => word,
            "s" or "ms" or "us" or "ns" when !char.IsUpper(word[0]) => word,
            var rate when rate.IndexOf('/') is > 0 and var per && Find(rate[..per]) is not null => word,
            _ => null,
        };

    public static bool IsAngle(string unit) => unit is "deg" or "rad";

    public static bool IsLength(string unit) => unit is "m" or "cm" or "mm" or "in";

    public static bool IsOfPose(string unit) => IsAngle(unit) || IsLength(unit);

    public static bool IsTime(string unit) => unit is "s" or "ms" or "us" or "ns";

    /// <summary>Whether a unit's word is as often a name, so that only its place makes it a unit.</summary>
    public static bool IsAlsoAName(string word) =>
        word is "m" or "cm" or "in" or "dm" or "um" or "nm" or "ft" || IsOftenAName(word);

    /// <summary>Whether that is so even at the end of a longer name, as in <c>left_turn</c> and <c>q_s</c>.</summary>
    public static bool IsOftenAName(string word) =>
        IsTime(word) || word is "turn" or "rev" or "grad" or "hz" or "feet" or "rpm";
}
