using GrpcRotation.Recordings.Bags;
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
            ? BagFolder.Files(folder) is not []
            : Container.Of(source.Bytes(), out _) is not null;

    public override IEnumerable<Series> Find(Source source, ReadingOptions options)
    {
        var survey = source.Once(Survey.Of);
        var reading = new BagReading(survey, options);
        Series[] series =
        [
            .. from topic in survey.Topics
            where topic is { Type.IsTf: false, Count: > 0 }
            select new Series(topic.Channel.Topic, () =>
                reading.Of(
                    $"{topic.Channel.Type} on {topic.Channel.Topic}",
                    topic.Type!,
                    InOrder(topic.Poses),
                    topic.Count
                )
            ),
            .. from link in survey.Tree.Links
            select new Series(link.Name, () =>
                reading.Of(
                    $"the tf link {link.Name}",
                    Transform,
                    InOrder(link.Poses),
                    link.Poses.Count,
                    survey.Tree.FaultOf(link)
                )
            )
            {
                Groups = link.Topics,
            },
        ];
        if (options.Given.Series is { } asked && !series.Any(one => one.Name == asked))
        {
            if (
                survey.Topics.FirstOrDefault(topic =>
                    topic.Channel.Topic == asked && (topic.Type is null || topic.Count == 0)
                ) is
                { } other
            )
                throw new RecordingException($"The topic {Describe(other)} holds no poses that are read here.")
                {
                    Choices = [.. series.Select(one => new Choice { Series = one.Name })],
                };
            if (
                asked.Split(':') is [var parent, var child]
                && Between(survey, reading, parent.TrimStart('/'), child.TrimStart('/'), series, asked) is { } chain
            )
                series = [chain];
        }

        var overview = Overview(survey).ToArray();
        return series is []
            ? throw new RecordingException(
                $"The recording holds no poses. Its topics: {Some(survey.Topics.Select(Describe))}."
                    + string.Concat(survey.Losses.Take(1).Select(loss => $" Also, {loss}."))
            )
            : series.Select(one => one with { Overview = overview });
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

    /// <summary>The series between two frames, or null if the words are part of a link's name instead.</summary>
    private static Series? Between(
        Survey survey,
        BagReading reading,
        string parent,
        string child,
        Series[] others,
        string asked
    )
    {
        if (Array.Find(others, one => one.Name == $"{parent}:{child}") is { } link)
            return link with { Name = asked };
        if (new[] { parent, child }.Except(survey.Tree.Frames).FirstOrDefault() is { } unknown)
        {
            return others.Any(one => one.Name.Contains(asked, StringComparison.OrdinalIgnoreCase))
                ? null
                : throw new RecordingException(
                    $"The tf tree has no frame {Printable.Excerpt(unknown)}. It has {Some(survey.Tree.Frames)}."
                );
        }

        var chain = new Chain(survey.Tree, parent, child);
        var what = $"{child} in {parent}, through {chain.Links.Count} tf link(s), at the times of {chain.Pacer.Name}";
        return new(asked, () => reading.Of(what, Transform, chain.Poses(), chain.Pacer.Poses.Count, chain.Doubts()));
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
