namespace GrpcRotation.Cli;

/// <summary>The arguments or the input cannot be used. The message says what to change.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    /// <inheritdoc cref="Guard{T}(Func{T})"/>
    public static void Guard(Action step) =>
        Guard(() =>
        {
            step();
            return true;
        });

    /// <summary>Runs a step that checks the user's values, and passes its complaint on.</summary>
    public static T Guard<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error)
            when (error is FormatException or ArgumentException or System.Security.Cryptography.CryptographicException)
        {
            throw new UsageException(error.Message);
        }
    }
}
