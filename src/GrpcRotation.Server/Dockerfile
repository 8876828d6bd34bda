# Build from the repository's root: docker build -f src/GrpcRotation.Server/Dockerfile .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source

# Project files first, so that a change of code does not restore again.
COPY global.json .editorconfig Directory.*.props Directory.*.targets ./
COPY src/GrpcRotation.Core/*.csproj src/GrpcRotation.Core/
COPY src/GrpcRotation.Contracts/*.csproj src/GrpcRotation.Contracts/
COPY src/GrpcRotation.Server/*.csproj src/GrpcRotation.Server/
RUN dotnet restore src/GrpcRotation.Server

COPY protos protos
COPY src src
RUN dotnet publish src/GrpcRotation.Server --configuration Release --no-restore --disable-build-servers \
    --output /app -p:UseAppHost=false -p:RunAnalyzers=false

FROM mcr.microsoft.com/dotnet/aspnet:10.0-noble-chiseled
WORKDIR /app
COPY --from=build /app .

# The runtime's debugging sockets are all that would need a writable file system. With few arenas, the memory that
# one TLS connection frees serves the next.
ENV Kestrel__Endpoints__Grpc__Url=http://*:50051 \
    Kestrel__Endpoints__Http__Url=http://*:9464 \
    ASPNETCORE_HTTP_PORTS= \
    DOTNET_EnableDiagnostics=0 \
    MALLOC_ARENA_MAX=2
USER 1654
EXPOSE 50051 9464
HEALTHCHECK --interval=10s --timeout=5s --start-period=10s CMD ["dotnet", "/app/GrpcRotation.Server.dll", "health-check"]
ENTRYPOINT ["dotnet", "/app/GrpcRotation.Server.dll"]
