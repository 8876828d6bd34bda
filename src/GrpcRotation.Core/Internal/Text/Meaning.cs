namespace GrpcRotation.Internal.Text;

internal enum Role
{
    None,
    Position,
    Rotation,

    /// <summary>Known to be no part of a pose, as a velocity is.</summary>
    Other,
}

/// <summary>What words say of the values that they stand before.</summary>
internal sealed record Meaning
{
    public static Meaning None { get; } = new();

    public Role Role { get; init; }

    public FormatKind? Kind { get; init; }

    /// <summary>The names of the values, in order and between spaces: "w x y z".</summary>
    public string? Order { get; init; }

    /// <summary>Whether <see cref="Order"/> may be that of a pose's rotation alone, as in <c>pose_wxyz</c>.</summary>
    public bool OrdersRotation { get; init; }

    /// <summary>
    /// Whether they name a rotation and then a position, as <c>rvec, tvec</c> does. It is not inherited.
    /// </summary>
    public bool IsRotationFirst { get; init; }

    /// <summary>Three axes, such as zyx: the names of the values, or the sequence of Euler angles.</summary>
    public string? Axes { get; init; }

    public bool? IsIntrinsic { get; init; }

    public bool? IsColumnMajor { get; init; }

    /// <summary>The units that the words name, between spaces.</summary>
    public string Units { get; init; } = "";

    /// <summary>The format that a program's syntax stands for, as <c>p[…]</c> does for ur-pose.</summary>
    public RotationFormat? Format { get; init; }

    /// <summary>Whether the words disagree on the order or the convention.</summary>
    public bool IsContradictory { get; init; }

    /// <summary>Whether passing the words over could change a value's meaning.</summary>
    public bool SaysOrderOrUnit => this with { Role = Role.None, Kind = null } != None;

    public string[] UnitList => Units.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>What these words say together with those further out or earlier.</summary>
    public Meaning Within(Meaning outer) =>
        new()
        {
            Role = Role == Role.None || outer.Role == Role.Other ? outer.Role : Role,
            Kind = Kind ?? (Role == Role.Position ? null : outer.Kind),
            Order = Order ?? outer.Order,
            OrdersRotation = Order is null ? outer.OrdersRotation : OrdersRotation,
            Axes = Axes ?? outer.Axes,
            IsIntrinsic = IsIntrinsic ?? outer.IsIntrinsic,
            IsColumnMajor = IsColumnMajor ?? outer.IsColumnMajor,
            Units = string.Join(' ', UnitList.Union(outer.UnitList)),
            Format = Format ?? outer.Format,
            IsContradictory = IsContradictory || outer.IsContradictory || Contradicts(outer),
        };

    private bool Contradicts(Meaning other) =>
        (Order is not null && other.Order is not null && Order != other.Order && Order.Length == other.Order.Length)
        || (Axes is not null && other.Axes is not null && Axes != other.Axes)
        || (IsIntrinsic is not null && IsIntrinsic == !other.IsIntrinsic)
        || (IsColumnMajor is not null && IsColumnMajor == !other.IsColumnMajor);
}
