using System.Security.Cryptography;
using System.Text;
using GrpcRotation.Server.Configuration;

namespace GrpcRotation.Server.Admission;

/// <summary>The accepted API keys, kept as hashes so that comparing them shows neither content nor length.</summary>
internal sealed class ApiKeys(byte[][] hashes)
{
    private const int MinKeyLength = 16;

    /// <summary>Reads one key a line, skipping empty lines and # comments.</summary>
    public static ApiKeys? Load(string? path)
    {
        if (path is null)
            return null;

        var hashes = new List<byte[]>();
        var text = ServerSettings.ReadFile(ServerSettings.ApiKeysFileKey, path).ReplaceLineEndings("\n");
        foreach (var (index, key) in text.Split('\n', StringSplitOptions.TrimEntries).Index())
        {
            if (key is "" or ['#', ..])
                continue;
            if (key.Length < MinKeyLength || key.AsSpan().ContainsAnyExceptInRange('!', '~'))
            {
                throw new SettingException(
                    ServerSettings.ApiKeysFileKey,
                    $"has a bad key on line {index + 1}: a key is at least {MinKeyLength} ASCII characters, with no spaces."
                );
            }

            hashes.Add(Hash(key));
        }

        return hashes.Count > 0
            ? new([.. hashes])
            : throw new SettingException(ServerSettings.ApiKeysFileKey, "names a file with no key.");
    }

    public bool Contains(string key)
    {
        var hash = Hash(key);
        var found = false;
        foreach (var known in hashes)
            found |= CryptographicOperations.FixedTimeEquals(known, hash);
        return found;
    }

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));
}
