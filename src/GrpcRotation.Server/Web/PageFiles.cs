namespace GrpcRotation.Server.Web;

/// <summary>Serves the folder Page, which is embedded. It holds no secret, and must load to ask for a key.</summary>
internal static class PageFiles
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; "
        + "form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    private static readonly Dictionary<string, string> Types = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    public static async Task ServeAsync(HttpContext context, RequestDelegate next)
    {
        var (request, response) = (context.Request, context.Response);
        var name = request.Path == "/" ? "/index.html" : request.Path.Value;
        await using var file =
            HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method)
                ? typeof(PageFiles).Assembly.GetManifestResourceStream($"Page{name}")
                : null;
        if (file is null)
        {
            await next(context);
            return;
        }

        (response.ContentType, response.ContentLength) = (Types[Path.GetExtension(name!)], file.Length);
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-cache";
        await file.CopyToAsync(response.Body, context.RequestAborted);
    }
}
