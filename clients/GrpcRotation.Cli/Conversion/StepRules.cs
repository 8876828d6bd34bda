using GrpcRotation.Recordings.Planning;
using GrpcRotation.Recordings.Plans;

namespace GrpcRotation.Cli.Conversion;

/// <summary>
/// What may be done to an input whose header says that it holds steps, and what the output then holds.
/// </summary>
internal static class StepRules
{
    /// <summary>What the output's rows are, or null for poses.</summary>
    /// <exception cref="UsageException">The job would take the input for something that it is not.</exception>
    public static MotionKind? OutputOf(ConvertJob job, Reading file)
    {
        var (motion, axes) = (job.Options.Motion, job.Options.Axes);
        var isMoved = job is not { Base: null, Tool: null, Options: { Invert: false, World: null, Body: null } };
        if (file.Steps is { } steps && Problem(job, steps, isMoved) is { } problem)
            throw new UsageException(problem);
        return motion switch
        {
            Motion.None => isMoved ? null : file.Steps,
            Motion.Accumulate => null,
            _ => new(motion, axes),
        };
    }

    private static string? Problem(ConvertJob job, MotionKind steps, bool isMoved)
    {
        var accumulates = job.Options.Motion == Motion.Accumulate;
        if (steps.Motion == Motion.RelativeToFirst)
        {
            return accumulates
                ? "The input's steps are each from the first pose, so they do not add up: leave --accumulate out."
                : null;
        }

        if (accumulates)
        {
            return steps.Axes == job.Options.Axes
                ? null
                : $"The input's header says that its steps are in {steps.AxesName} axes: use --axes {steps.AxesName}.";
        }

        return isMoved || job.Options.Motion != Motion.None || job.Operation.Interpolates
            ? $"The input holds steps, and this needs poses: first make them with --accumulate --axes {steps.AxesName}."
            : null;
    }
}
