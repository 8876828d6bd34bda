using System.Text.Encodings.Web;
using System.Text.Json;
using Grpc.Core;
using GrpcRotation.Server.Admission;

namespace GrpcRotation.Server.Web;

/// <summary>A refusal in the Connect protocol's form.</summary>
internal static class ConnectError
{
    public static async Task WriteAsync(HttpResponse response, Refusal refusal)
    {
        response.StatusCode = refusal.HttpStatus
            ?? refusal.Code switch
            {
                StatusCode.InvalidArgument => StatusCodes.Status400BadRequest,
                StatusCode.Unauthenticated => StatusCodes.Status401Unauthorized,
                StatusCode.PermissionDenied => StatusCodes.Status403Forbidden,
                StatusCode.ResourceExhausted => StatusCodes.Status429TooManyRequests,
                StatusCode.Unimplemented => StatusCodes.Status501NotImplemented,
                StatusCode.Unavailable => StatusCodes.Status503ServiceUnavailable,
                _ => StatusCodes.Status500InternalServerError,
            };
        if (refusal.Cause == Refusal.NoKey.Cause)
            response.Headers.WWWAuthenticate = "Bearer";
        if (response.StatusCode == StatusCodes.Status405MethodNotAllowed)
            response.Headers.Allow = HttpMethods.Post;
        if (refusal.IsTransient || refusal.Code == StatusCode.Unavailable)
            (response.Headers.RetryAfter, response.Headers.Connection) = ("1", "close");

        // People read these at a terminal, and no browser takes them for markup.
        var message = JsonEncodedText.Encode(refusal.Message, JavaScriptEncoder.UnsafeRelaxedJsonEscaping);
        var code = JsonNamingPolicy.SnakeCaseLower.ConvertName($"{refusal.Code}");
        await response.WriteAsync($$"""{ "code": "{{code}}", "message": "{{message}}" }""" + '\n');
    }
}
