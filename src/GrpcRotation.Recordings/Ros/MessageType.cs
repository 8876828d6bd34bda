namespace GrpcRotation.Recordings.Ros;

/// <summary>A ROS message that holds a pose. These types have never changed, so no definition is needed.</summary>
/// <param name="HasHeader">Whether it starts with a stamp and a frame.</param>
/// <param name="HasChild">Whether a second frame follows.</param>
/// <param name="HasPosition">Whether x, y and z come before its quaternion.</param>
/// <param name="Trailing">How many numbers follow that.</param>
internal sealed record MessageType(bool HasHeader, bool HasChild, bool HasPosition, int Trailing = 0)
{
    /// <summary>It sets the first entry of its orientation's covariance to −1 if it has no orientation.</summary>
    public bool IsImu { get; private init; }

    /// <summary>Whether a message is a list of these, which are links of the tf tree.</summary>
    public bool IsTf { get; private init; }

    /// <summary>For a message that is a header and a list of poses: their type.</summary>
    public MessageType? Item { get; private init; }

    /// <summary>Whether its topic needs selecting if the recording has any other series.</summary>
    public bool IsSecondary { get; private init; }

    /// <summary>Whether each message replaces the one before, as a path that grows or is planned anew does.</summary>
    public bool IsPath { get; private init; }

    /// <summary>The type of this name, in ROS 1's, ROS 2's or DDS's spelling; or null.</summary>
    public static MessageType? Find(string name) =>
        name.Replace("::", "/").Replace("/msg/", "/").Replace("/dds_/", "/").TrimEnd('_') switch
        {
            "geometry_msgs/Quaternion" => new(false, false, false),
            "geometry_msgs/Pose" or "geometry_msgs/Transform" => new(false, false, true),
            "geometry_msgs/QuaternionStamped" => new(true, false, false),
            "geometry_msgs/PoseStamped" => new(true, false, true),
            "geometry_msgs/PoseWithCovarianceStamped" => new(true, false, true, Trailing: 36),
            "geometry_msgs/PoseWithCovariance" => new(false, false, true, Trailing: 36) { IsSecondary = true },
            "geometry_msgs/PoseArray" => ListOf(new(false, false, true)),
            "nav_msgs/Path" => ListOf(new(true, false, true)) with { IsPath = true },
            "geometry_msgs/TransformStamped" => new(true, true, true),
            "nav_msgs/Odometry" => new(true, true, true, Trailing: 36 + 6 + 36),
            "sensor_msgs/Imu" => new(true, false, false, Trailing: 9 + 12 + 12) { IsImu = true },
            "tf2_msgs/TFMessage" or "tf/tfMessage" => new(true, true, true) { IsTf = true },
            _ => null,
        };

    private static MessageType ListOf(MessageType item) => new(true, false, true) { Item = item, IsSecondary = true };
}
