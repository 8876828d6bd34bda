using GrpcRotation.Recordings.Bags;
using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;
using GrpcRotation.Recordings.Ros;

namespace GrpcRotation.Recordings.Layouts;

/// <summary>
/// A ROS recording in any container. Each topic of poses is a series, and so are any two frames of its tf tree.
/// </summary>
internal sealed class RosBag() : BinaryLayout("rosbag", "a ROS recording")
{
    private static readonly MessageType Transform = MessageType.Find("geometry_msgs/TransformStamped")!;

    public override bool IsOwn(Source source) =>
        source.Folder is { } folder
            ? new BagFolder(folder).Files is not []
            : Container.Of(source.Bytes(), out _) is not null;

    public override IEnumerable<Series> Find(Source source, ReadingOptions options)
    {
        var survey = source.Once(Survey.Of);
        var reading = new BagReading(survey, options);
        var hasPrimary =
            survey.Tree.Links is not []
            || survey.Topics.Any(topic => topic is { IsEmpty: false, Type.IsSecondary: false });
        Series[] series =
        [
            .. from topic in survey.Topics
            where topic is { Type.IsTf: false, IsEmpty: false }
            select new Series(topic.Channel.Topic, () =>
                reading.Of(
                    $"{topic.Channel.Type} on {topic.Channel.Topic}",
                    topic.Type!,
                    _ => InOrder(topic.Poses),
                    topic.Poses.Count,
                    topic is { Type.IsPath: true, Count: > 1 }
                        ? $"of its {topic.Count:N0} paths, only the last with poses is read"
                        : null
                )
            )
            {
                IsSecondary = hasPrimary && topic.Type!.IsSecondary,
            },
            .. from link in survey.Tree.Links
            select new Series(link.Name, () =>
                reading.Of(
                    $"the tf link {link.Name}",
                    Transform,
                    _ => InOrder(link.Poses),
                    link.Poses.Count,
                    survey.Tree.FaultOf(link)
                )
            )
            {
                Groups = link.Topics,
            },
        ];
        try
        {
            series = options.Given.Series is { } asked ? Narrow(series, asked, survey, reading, options) : series;
            if (series is [])
                throw new RecordingException(
                    $"The recording holds no poses. Its topics: {Some(survey.Topics.Select(Describe))}."
                );
        }
        catch (RecordingException refusal)
            when (survey.Losses.Concat(survey.Tree.Omissions).FirstOrDefault() is { } lack)
        {
            throw new RecordingException($"{refusal.Message} Note that {lack}.") { Choices = refusal.Choices };
        }

        return series.Select(one => one with { Overview = Overview(survey) });
    }

    /// <summary>
    /// The series among which a name is to be found. Frames are never matched by a part of their names.
    /// </summary>
    private static Series[] Narrow(
        Series[] all,
        string asked,
        Survey survey,
        BagReading reading,
        ReadingOptions options
    )
    {
        if (all is [] || Array.Exists(all, one => one.Name == asked))
            return all;
        if (asked.Contains(':'))
        {
            var (parent, child) = survey.Tree.FramesOf(asked);
            if (Array.Find(all, one => one.Name == $"{parent}:{child}") is { } link)
                return [link with { Name = asked }];
            var chain = new Chain(survey.Tree, parent, child, options);
            var what =
                $"{child} in {parent}, through {chain.Links.Count} tf link(s), at the times of {chain.Pacer.Name}";
            return [new(asked, Open)];

            Reading Open()
            {
                var poses = reading.Of(what, Transform, chain.Poses, chain.Pacer.Poses.Count, chain.Doubts());
                return poses with { Interpolates = true };
            }
        }

        var named = survey.Topics.Where(topic => topic.Channel.Topic == asked).ToArray();
        var why =
            named is [var topic, ..] && Array.TrueForAll(named, one => one.IsEmpty)
                ? $"The topic {Describe(topic)} holds no poses that are read here."
            : Series.Matching(all, asked) is [] ? $"No series is named {Printable.Excerpt(asked)}."
            : null;
        return why is null
            ? all
            : throw new RecordingException(why) { Choices = [.. all.Select(one => new Choice { Series = one.Name })] };
    }

    private static string Describe(Topic topic)
    {
        var (name, type, encoding) = topic.Channel;
        var foreign = encoding is "ros1" or "cdr" ? "" : $" as {encoding}";
        return $"{name} ({type}{foreign}, {topic.Count:N0} {(topic.Count == 1 ? "message" : "messages")})";
    }

    private static string Some(IEnumerable<string> names) => string.Join(", ", names.Take(40).DefaultIfEmpty("none"));

    private static IEnumerable<(Entry, string?)> InOrder(Track poses)
    {
        foreach (var entry in poses.ByLogTime().Entries())
            yield return (entry, null);
    }

    private static IEnumerable<string> Overview(Survey survey)
    {
        string Seconds(long time) => TimeUnit.Nanoseconds.AsSeconds($"{time}");
        foreach (var topic in survey.Topics)
            yield return Describe(topic)
                + (
                    topic.Count == 0 ? "" : $", logged from {Seconds(topic.Span.First)} to {Seconds(topic.Span.Last)} s"
                );
        if (survey.Tree.Links is [])
            yield break;
        yield return "The tf tree, of which any two frames are a series, as PARENT:CHILD:";
        foreach (var line in survey.Tree.Drawing())
            yield return $"  {line}";
    }
}
