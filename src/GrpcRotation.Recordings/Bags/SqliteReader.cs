using GrpcRotation.Recordings.Diagnostics;
using GrpcRotation.Recordings.Input;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace GrpcRotation.Recordings.Bags;

/// <summary>Reads rosbag2's SQLite files. Every schema has the two tables and the few columns that it uses.</summary>
internal static class SqliteReader
{
    /// <summary>What a recorder that crashed leaves beside its file. The newest messages are there.</summary>
    public static readonly string[] Journals = ["-wal", "-journal"];

    public static void Read(BagFile file, IMessageSink sink)
    {
        var path = file.Path is null ? null : BagFolder.Resolved(file.Path);
        var journals = Array.FindAll(Journals, ending =>
            path is not null && new FileInfo(path + ending) is { Exists: true, Length: > 0 }
        );
        if (path is not null && journals is [])
        {
            Read(path, hasJournal: false, file.DecompressionLimit, sink);
            return;
        }

        // SQLite needs a path, and it would write beside a file to take in its journal. So those are read from a copy.
        TemporaryFile.UseFolder(folder =>
        {
            var copied = Path.Combine(folder, "bag.db3");
            using (var copy = File.Create(copied))
                file.Bytes.CopyTo(copy);
            foreach (var ending in journals)
            {
                using var source = new FileStream(path + ending, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
                using var copy = File.Create(copied + ending);
                source.CopyTo(copy);
                sink.Lose($"it was cut off before it was closed, as its {ending} file shows");
            }

            Read(copied, hasJournal: journals is not [], file.DecompressionLimit, sink);
        });
    }

    private static void Read(string path, bool hasJournal, DecompressionLimit limit, IMessageSink sink)
    {
        var escaped = string.Join('/', path.Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        var address = hasJournal ? path : $"file:{escaped}?immutable=1";
        var mode = hasJournal ? SqliteOpenMode.ReadWrite : SqliteOpenMode.ReadOnly;
        using var database = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = address,
                Mode = mode,
                Pooling = false,
            }.ToString()
        );
        Dictionary<long, IMessageReceiver> topics;
        try
        {
            database.Open();
            raw.sqlite3_limit(database.Handle, raw.SQLITE_LIMIT_LENGTH, Chunks.MaxBytes);

            // A writable schema is what lets SQLite open a file that is shorter than its header says.
            Query(database, "PRAGMA writable_schema = ON; PRAGMA trusted_schema = OFF").Dispose();
            topics = Topics(database, sink);
            if (hasJournal)
                Query(database, "PRAGMA wal_checkpoint").Dispose();
        }
        catch (SqliteException error)
        {
            throw new RecordingException(
                $"The input is an SQLite file that cannot be read as a rosbag2. {error.Message}"
            );
        }

        using var bytes = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        var (pages, seen) = (new SqlitePages(bytes), new RowIds());
        if (pages.IsCut || !ReadMessages(database, topics, sink, seen))
        {
            sink.Lose(pages.IsCut ? $"it is cut off at byte {bytes.Length:N0}" : "its table of messages is damaged");
            pages.Salvage(topics, seen, limit);
        }
    }

    /// <summary>Whether the table is sound to its end.</summary>
    private static bool ReadMessages(
        SqliteConnection database,
        Dictionary<long, IMessageReceiver> topics,
        IMessageSink sink,
        RowIds seen
    )
    {
        var wanted = string.Join(',', topics.Where(topic => topic.Value.NeedsBytes).Select(topic => topic.Key));
        var data =
            $"CASE WHEN topic_id IN ({wanted}) AND length(data) <= {IMessageSink.MaxMessageBytes} THEN data END";
        var orphans = 0L;
        try
        {
            using var rows = Query(database, $"SELECT rowid, topic_id, timestamp, {data} FROM messages NOT INDEXED");
            while (rows.Read())
            {
                // Pages that point to each other would give the same rows again and again.
                if (!seen.Add(raw.sqlite3_column_int64(rows.Handle, 0)))
                    return false;
                if (topics.TryGetValue(raw.sqlite3_column_int64(rows.Handle, 1), out var topic))
                    topic.Receive(raw.sqlite3_column_int64(rows.Handle, 2), raw.sqlite3_column_blob(rows.Handle, 3));
                else
                    orphans++;
            }
        }
        catch (SqliteException)
        {
            return false;
        }

        if (orphans > 0)
            sink.Lose($"{orphans:N0} message(s) belong to no known topic");
        return true;
    }

    private static Dictionary<long, IMessageReceiver> Topics(SqliteConnection database, IMessageSink sink)
    {
        // A view or a computed column of the same name could run for ever.
        using var tables = Query(
            database,
            "SELECT count(*) FROM sqlite_master AS t WHERE type = 'table' AND name IN ('topics', 'messages') "
                + "AND rootpage > 0 AND NOT EXISTS (SELECT 1 FROM pragma_table_xinfo(t.name) WHERE hidden)"
        );
        if (!tables.Read() || tables.GetInt64(0) != 2)
            throw new RecordingException(
                "The input is an SQLite file, but no rosbag2: it lacks the tables topics and messages."
            );

        var topics = new Dictionary<long, IMessageReceiver>();
        using var rows = Query(database, "SELECT id, name, type, serialization_format FROM topics LIMIT 65536");
        string Text(int column) => ByteReader.Name(raw.sqlite3_column_blob(rows.Handle, column));
        while (rows.Read())
            topics[raw.sqlite3_column_int64(rows.Handle, 0)] = sink.Open(new(Text(1), Text(2), Text(3)));
        return topics;
    }

    private static SqliteDataReader Query(SqliteConnection database, string text) =>
        new SqliteCommand(text, database).ExecuteReader();
}
